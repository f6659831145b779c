//! Settles `#[cfg]` and `#[cfg_attr]` inside an item before any attribute looks at it.
//!
//! A macro cannot evaluate a condition, so it leaves the choice to rustc, one condition a round:
//!
//! ```text
//! #[wraps(d)] fn f(#[cfg(unix)] a: u8) {}
//! // becomes
//! #[cfg(unix)]      #[wraps(d)] fn f(a: u8) {}
//! #[cfg(not(unix))] #[wraps(d)] fn f() {}
//! ```
//!
//! rustc expands only the copy that is on, so the number of rounds is that of the conditions.

use super::function::Function;
use super::item::{Item, Member};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, Fields, FnArg, GenericParam, Generics, ItemEnum, LitBool, Meta, Token};

pub enum Outcome {
    /// The item has no condition inside, and can be expanded.
    Settled(Box<Item>),
    /// Two copies of the item, for rustc to choose from.
    Split(TokenStream),
}

/// Edits the attributes of one part of an item, and says whether the part stays.
type Filter<'a> = &'a mut dyn FnMut(&mut Vec<Attribute>) -> bool;

/// Splits `item` on its first nested condition. Each copy gets `attribute` again.
pub fn split(mut item: Item, attribute: &TokenStream) -> Outcome {
    match copies(&mut item, filter_item, attribute) {
        Some(copies) => Outcome::Split(copies),
        None => Outcome::Settled(Box::new(item)),
    }
}

/// Like [`split`], for the variants of an enum. `None` if they have no condition.
pub fn split_enum(definition: &ItemEnum, attribute: &TokenStream) -> Option<TokenStream> {
    copies(&mut definition.clone(), filter_enum, attribute)
}

fn copies<T: Clone + ToTokens>(
    item: &mut T,
    filter_parts: fn(&mut T, Filter),
    attribute: &TokenStream,
) -> Option<TokenStream> {
    let mut first = None;
    filter_parts(item, &mut |attrs| {
        if first.is_none() {
            first = attrs.iter().find_map(Conditional::parse);
        }
        true
    });
    let Conditional { condition, .. } = first?;
    let text = condition.to_string();
    let mut on = item.clone();
    let mut off = item.clone();
    filter_parts(&mut on, &mut |attrs| assume(attrs, &text, true));
    filter_parts(&mut off, &mut |attrs| assume(attrs, &text, false));
    Some(quote! {
        #[cfg(#condition)] #attribute #on
        #[cfg(not(#condition))] #attribute #off
    })
}

/// A `#[cfg]` or a `#[cfg_attr]`.
struct Conditional {
    condition: TokenStream,
    /// What a `cfg_attr` adds; `None` for a `cfg`.
    adds: Option<Punctuated<Meta, Token![,]>>,
}

impl Conditional {
    fn parse(attr: &Attribute) -> Option<Self> {
        let is_cfg = attr.path().is_ident("cfg");
        if !is_cfg && !attr.path().is_ident("cfg_attr") {
            return None;
        }
        let parser = |input: ParseStream| {
            let condition = match input.parse::<Option<LitBool>>()? {
                Some(literal) => literal.into_token_stream(),
                None => input.parse::<Meta>()?.into_token_stream(),
            };
            input.parse::<Option<Token![,]>>()?;
            let adds = if is_cfg { None } else { Some(Punctuated::parse_terminated(input)?) };
            Ok(Self { condition, adds })
        };
        attr.parse_args_with(parser).ok()
    }
}

/// Settles those of `attrs` that depend on `condition`. Returns whether their part of the item stays.
fn assume(attrs: &mut Vec<Attribute>, condition: &str, holds: bool) -> bool {
    let mut stays = true;
    for attr in std::mem::take(attrs) {
        match Conditional::parse(&attr).filter(|found| found.condition.to_string() == condition) {
            None => attrs.push(attr),
            Some(Conditional { adds: None, .. }) => stays &= holds,
            Some(Conditional { adds: Some(adds), .. }) if holds => {
                attrs.extend(adds.into_iter().map(|meta| Attribute { meta, ..attr.clone() }));
            }
            Some(_) => {}
        }
    }
    stays
}

/// Applies `filter` to each member, parameter, generic parameter and field of `item`.
fn filter_item(item: &mut Item, filter: Filter) {
    match item {
        Item::Function(function) => filter_function(function, filter),
        Item::Impl(block) => {
            filter_generics(&mut block.head.generics, filter);
            filter_members(&mut block.members, filter);
        }
        Item::Trait(block) => filter_members(&mut block.members, filter),
        Item::Mod(block) => filter_members(&mut block.members, filter),
        Item::Struct(item) => {
            filter_generics(&mut item.generics, filter);
            filter_fields(&mut item.fields, filter);
        }
        Item::Other(_) => {}
    }
}

fn filter_enum(definition: &mut ItemEnum, filter: Filter) {
    filter_generics(&mut definition.generics, filter);
    retain(&mut definition.variants, |variant| {
        filter_fields(&mut variant.fields, filter);
        filter(&mut variant.attrs)
    });
}

fn filter_fields(fields: &mut Fields, filter: Filter) {
    let fields = match fields {
        Fields::Named(fields) => &mut fields.named,
        Fields::Unnamed(fields) => &mut fields.unnamed,
        Fields::Unit => return,
    };
    retain(fields, |field| filter(&mut field.attrs));
}

fn filter_members(members: &mut Vec<Member>, filter: Filter) {
    members.retain_mut(|member| match member {
        Member::Function(function) => {
            filter_function(function, filter);
            filter(&mut function.attrs)
        }
        Member::Other(attrs, _) => filter(attrs),
    });
}

fn filter_function(function: &mut Function, filter: Filter) {
    filter_generics(&mut function.sig.generics, filter);
    retain(&mut function.sig.inputs, |input| match input {
        FnArg::Receiver(receiver) => filter(&mut receiver.attrs),
        FnArg::Typed(param) => filter(&mut param.attrs),
    });
}

fn filter_generics(generics: &mut Generics, filter: Filter) {
    retain(&mut generics.params, |param| match param {
        GenericParam::Lifetime(param) => filter(&mut param.attrs),
        GenericParam::Type(param) => filter(&mut param.attrs),
        GenericParam::Const(param) => filter(&mut param.attrs),
    });
}

fn retain<T>(list: &mut Punctuated<T, Token![,]>, mut keep: impl FnMut(&mut T) -> bool) {
    let pairs = std::mem::take(list).into_pairs();
    *list = pairs.filter_map(|mut pair| keep(pair.value_mut()).then_some(pair)).collect();
}
