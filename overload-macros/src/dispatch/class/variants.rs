//! What `#[class]` adds to an enum, so that it can be dispatched by its variants.
//!
//! ```text
//! #[class] enum Shape { Circle(Circle), Empty }
//! // gains
//! impl Variants for Shape { /* the names, and the index of a value's variant */ }
//! impl Holds<Circle, At<0>> for Shape { /* that variant's index, and its field */ }
//! impl AnyVariants for Shape { /* the field as `dyn Any` */ }
//! ```
//!
//! Any enum must compile with these. What rules dispatch out is an error only where it is tried.

use crate::model::{Context, attributes, names};
use crate::syntax::print::display;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, Field, ItemEnum, Meta, Token, Variant, parse_quote};

/// A variant as it is under some `#[cfg]`s.
struct Case<'a> {
    variant: &'a Variant,
    payload: Option<&'a Field>,
    conditions: Vec<TokenStream>,
    /// Its variant in a fieldless enum, by which rustc numbers the cases that are on.
    tag: Ident,
}

pub fn variants(context: &mut Context, item: &ItemEnum) -> TokenStream {
    let runtime = &context.runtime;
    let private = quote!(#runtime::__private::sealed);
    let (name, (generics, arguments, bounds)) = (&item.ident, item.generics.split_for_impl());
    let cases = cases(item);
    let [payload, visitor] = ["payload", "visitor"].map(names::local);
    let (option, usize) = (quote!(::core::option::Option), quote!(::core::primitive::usize));
    let (any, text) = (quote!(dyn ::core::any::Any), quote!(&'static ::core::primitive::str));

    let (mut holds, mut repeats) = (TokenStream::new(), Vec::new());
    let (mut arms, mut visits) = (TokenStream::new(), TokenStream::new());
    for (place, case) in cases.iter().enumerate() {
        let Some(Field { ident, ty, .. }) = case.payload else { continue };
        let (variant, tag, on) = (&case.variant.ident, &case.tag, cfg(&case.conditions));
        let member = ident.as_ref().map_or(quote!(0), ToTokens::to_token_stream);
        let arm = quote!(Self::#variant { #member: #payload } => #option::Some(#payload),);
        arms.extend(quote!(#on #arm));
        visits.extend(quote! {
            #on #private::PayloadVisitor::visit::<#ty>(#visitor, __OverloadTag::#tag as #usize);
        });

        // Only the first variant of a type holds it, so that a repeat gives one error.
        let (written, mut is_first) = (display(ty), case.conditions.clone());
        let is_same = |it: &&Case| it.payload.is_some_and(|it| display(&it.ty) == written);
        for earlier in cases[..place].iter().filter(is_same) {
            let message = format!(
                "`{name}` cannot be dispatched on, as its variants `{}` and `{variant}` both hold a `{written}`: wrap one in a struct of its own",
                earlier.variant.ident
            );
            let conditions = &earlier.conditions;
            let both = cfg(&[&case.conditions[..], conditions].concat());
            repeats.push(quote!(#both #message));
            is_first.push(quote!(not(all(#(#conditions),*))));
            if conditions.is_empty() {
                break;
            }
        }
        let is_first = cfg(&is_first);
        holds.extend(quote! {
            #is_first
            #[doc(hidden)]
            impl #generics #private::Holds<#ty, #private::At<#place>> for #name #arguments #bounds {
                const INDEX: #usize = __OverloadTag::#tag as #usize;

                #[inline(always)]
                fn get(&self) -> #option<&#ty> {
                    match self { #arm _ => #option::None }
                }

                #[inline(always)]
                fn get_mut(&mut self) -> #option<&mut #ty> {
                    match self { #arm _ => #option::None }
                }
            }
        });
    }

    let on: Vec<_> = cases.iter().map(|case| cfg(&case.conditions)).collect();
    let tags: Vec<_> = cases.iter().map(|case| &case.tag).collect();
    let idents: Vec<_> = cases.iter().map(|case| &case.variant.ident).collect();
    let labels = idents.iter().map(|variant| format!("{name}::{variant}"));
    let bare = cases.iter().filter(|case| case.payload.is_none()).map(|case| &case.conditions);
    let bare = bare.map(|conditions| quote!(all(#(#conditions),*)));
    let mut if_static = item.generics.clone();
    if_static.make_where_clause().predicates.push(parse_quote!(Self: 'static));
    let if_static = if_static.where_clause;
    let inner = item.variants.iter().flat_map(|variant| {
        variant.attrs.iter().chain(variant.fields.iter().flat_map(|field| &field.attrs))
    });
    let allowance = attributes::allow_deprecated(inner);
    quote! {
        #allowance
        const _: () = {
            enum __OverloadTag { #(#on #tags),* }

            #[doc(hidden)]
            impl #generics #private::Variants for #name #arguments #bounds {
                const NAMES: &'static [#text] = &[#(#on #labels),*];
                const LACKS_A_PAYLOAD: ::core::primitive::bool = ::core::cfg!(any(#(#bare),*));
                const REPEATS: &'static [#text] = &[#(#repeats),*];

                #[inline(always)]
                fn index(&self) -> #usize {
                    match *self { #(#on Self::#idents { .. } => __OverloadTag::#tags as #usize,)* }
                }
            }

            #holds

            #[doc(hidden)]
            impl #generics #private::AnyVariants for #name #arguments #if_static {
                #[inline]
                fn payload(&self) -> #option<&#any> {
                    match self { #arms _ => #option::None }
                }

                fn visit_payloads<__Visitor: #private::PayloadVisitor>(#visitor: &mut __Visitor) {
                    #visits
                }
            }
        };
    }
}

/// One case for each variant, and more where `#[cfg]` decides which of its fields is the only one.
fn cases(item: &ItemEnum) -> Vec<Case<'_>> {
    let mut cases = Vec::new();
    for variant in &item.variants {
        let mut add = |payload, own: &[TokenStream]| {
            let conditions = [&conditions(&variant.attrs), own].concat();
            cases.push(Case {
                variant,
                payload,
                conditions,
                tag: format_ident!("V{}", cases.len()),
            });
        };
        let of_fields: Vec<_> = variant.fields.iter().map(|it| conditions(&it.attrs)).collect();
        let mut has_none = Some(Vec::new());
        for (place, field) in variant.fields.iter().enumerate() {
            let others = of_fields[..place].iter().chain(&of_fields[place + 1..]);
            if others.clone().any(Vec::is_empty) {
                continue;
            }
            let mut is_alone = of_fields[place].clone();
            is_alone.extend(others.map(|other| quote!(not(all(#(#other),*)))));
            add(Some(field), &is_alone);
            has_none = has_none.filter(|_| !is_alone.is_empty());
            has_none.iter_mut().for_each(|it| it.push(quote!(not(all(#(#is_alone),*)))));
        }
        if let Some(conditions) = has_none {
            add(None, &conditions);
        }
    }
    cases
}

/// What must hold for an item with `attrs` to be compiled.
fn conditions(attrs: &[Attribute]) -> Vec<TokenStream> {
    fn condition(meta: &Meta) -> Option<TokenStream> {
        let list = meta.require_list().ok()?;
        let tokens = &list.tokens;
        if list.path.is_ident("cfg") {
            return Some(quote!(all(#tokens)));
        }
        let parts = list.parse_args_with(Punctuated::<Expr, Token![,]>::parse_terminated).ok();
        let mut parts = parts.filter(|_| list.path.is_ident("cfg_attr"))?.into_iter();
        let premise = parts.next()?;
        let added = parts.filter_map(|part| condition(&syn::parse2(quote!(#part)).ok()?));
        let added: Vec<TokenStream> = added.collect();
        (!added.is_empty()).then(|| quote!(any(not(#premise), all(#(#added),*))))
    }
    attrs.iter().filter_map(|attr| condition(&attr.meta)).collect()
}

fn cfg(conditions: &[TokenStream]) -> Option<TokenStream> {
    (!conditions.is_empty()).then(|| quote!(#[cfg(all(#(#conditions),*))]))
}
