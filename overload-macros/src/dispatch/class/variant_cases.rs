//! The forms that the variants of an enum take under `#[cfg]`.
//!
//! A variant is dispatched by its *payload*: its only field. A macro cannot evaluate a `#[cfg]`, so it
//! cannot tell whether a variant exists, or which field is left. Each possibility is a [`Case`] with
//! conditions, and the code for a case is emitted under those.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, Field, ItemEnum, Meta, Token, Variant};

/// A variant as it is under some `#[cfg]`s. At most one case of a variant is compiled.
pub struct Case<'a> {
    pub variant: &'a Variant,
    /// `None` where the variant has no field, or several.
    pub payload: Option<&'a Field>,
    /// The predicates of `#[cfg]` that must all hold.
    pub conditions: Vec<TokenStream>,
    /// Its variant in a generated enum without fields, by which rustc numbers the cases that are on.
    pub tag: Ident,
}

/// One case for each variant, and more where `#[cfg]` decides which of its fields is the only one.
pub fn cases(item: &ItemEnum) -> Vec<Case<'_>> {
    let mut cases = Vec::new();
    for variant in &item.variants {
        let of_variant = conditions(&variant.attrs);
        for (payload, of_payload) in possible_payloads(variant) {
            cases.push(Case {
                variant,
                payload,
                conditions: [&of_variant[..], &of_payload[..]].concat(),
                tag: format_ident!("V{}", cases.len()),
            });
        }
    }
    cases
}

/// Each payload that `variant` may have, with the conditions under which it does.
fn possible_payloads(variant: &Variant) -> Vec<(Option<&Field>, Vec<TokenStream>)> {
    let of_fields: Vec<Vec<TokenStream>> =
        variant.fields.iter().map(|field| conditions(&field.attrs)).collect();
    let mut payloads = Vec::new();
    for (position, field) in variant.fields.iter().enumerate() {
        let mut of_others = of_fields.clone();
        let mut is_alone = of_others.remove(position);
        let another_is_always_on = of_others.iter().any(Vec::is_empty);
        if another_is_always_on {
            continue;
        }
        is_alone.extend(of_others.iter().map(|other| not_all(other)));
        payloads.push((Some(field), is_alone));
    }
    let always_has_one = payloads.iter().any(|(_, is_alone)| is_alone.is_empty());
    if !always_has_one {
        let none_is_alone = payloads.iter().map(|(_, is_alone)| not_all(is_alone)).collect();
        payloads.push((None, none_is_alone));
    }
    payloads
}

/// What must hold for an item with `attrs` to be compiled.
fn conditions(attrs: &[Attribute]) -> Vec<TokenStream> {
    attrs.iter().filter_map(|attr| condition(&attr.meta)).collect()
}

/// The condition of a `cfg`, or of a `cfg_attr` that adds one.
fn condition(meta: &Meta) -> Option<TokenStream> {
    let list = meta.require_list().ok()?;
    if list.path.is_ident("cfg") {
        let predicate = &list.tokens;
        return Some(quote!(all(#predicate)));
    }
    if !list.path.is_ident("cfg_attr") {
        return None;
    }
    let parts = list.parse_args_with(Punctuated::<Expr, Token![,]>::parse_terminated).ok()?;
    let mut parts = parts.into_iter();
    let premise = parts.next()?;
    let added: Vec<TokenStream> =
        parts.filter_map(|part| condition(&syn::parse2(quote!(#part)).ok()?)).collect();
    (!added.is_empty()).then(|| quote!(any(not(#premise), all(#(#added),*))))
}

/// The predicate that one of `conditions` fails.
pub fn not_all(conditions: &[TokenStream]) -> TokenStream {
    quote!(not(all(#(#conditions),*)))
}

/// The `#[cfg]` for all of `conditions`, if there are any.
pub fn cfg(conditions: &[TokenStream]) -> Option<TokenStream> {
    (!conditions.is_empty()).then(|| quote!(#[cfg(all(#(#conditions),*))]))
}
