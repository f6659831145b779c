//! The type parameters that `#[decorator]` adds to a decorator, and `#[wraps]` to its turbofish.
//!
//! Rust wants all type arguments or none, but some standard decorators were released with two
//! numbers of them: `requires` with four and five, for one. An import can give any decorator any
//! name, so `#[wraps]` cannot tell those from others. Instead, every list of four to seven is padded
//! to seven, on both sides:
//!
//! ```text
//! fn d<S, A, T, E>      becomes   fn d<S, A, __Padding2, T, E, __Padding5, __Padding6, __Counts, ..>
//! d::<_, _, u8, ()>     becomes   d::<_, _, _, u8, (), _, _, (Allowed, _, _, _), ..>
//! ```
//!
//! `__Counts` has an element for each of those numbers, which is `Allowed` where the decorator takes
//! that many. Without it, too short a turbofish would silently fix other parameters than it meant.

use crate::decorator::protocol::appended_type_parameters;
use crate::model::Function;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{
    AngleBracketedGenericArguments, GenericArgument, GenericParam, parse_quote, parse_quote_spanned,
};

const PADDED_COUNTS: [usize; 4] = [4, 5, 6, 7];

/// Where a list of `count` is padded. These places line up `requires<S, A, T, E>` with its later
/// `<S, A, T, E, Form>`, and `cache_in<S, A, K, R>` with `<S, A, Q, K, R, Kind>`.
fn padded_positions(count: usize) -> Option<&'static [usize]> {
    match count {
        4 => Some(&[2, 5, 6]),
        5 => Some(&[2, 6]),
        6 => Some(&[5]),
        7 => Some(&[]),
        _ => None,
    }
}

/// Pads the type parameters of the decorator `function`. A turbofish may also have `earlier_count`.
pub fn pad_parameters(
    support: &TokenStream,
    function: &mut Function,
    earlier_count: Option<usize>,
) {
    let count = function.generic_arguments().len();
    let Some(positions) = padded_positions(count) else { return };
    let generics = &mut function.sig.generics;
    let is_lifetime = |param: &GenericParam| matches!(param, GenericParam::Lifetime(_));
    let (mut params, others): (Vec<_>, Vec<_>) =
        std::mem::take(&mut generics.params).into_iter().partition(is_lifetime);
    params.extend(others);
    let lifetime_count = params.len() - count;

    let mut names = Vec::new();
    for position in positions {
        let name = format_ident!("__Padding{position}");
        params.insert(lifetime_count + position, parse_quote!(#name));
        names.push(name);
    }
    params.push(parse_quote!(__Counts));
    generics.params = params.into_iter().collect();

    // Nothing else mentions the added parameters, so rustc infers them from this bound.
    let units = names.iter().map(|_| quote!(()));
    let allowed = |other: usize| other == count || Some(other) == earlier_count;
    let counts = PADDED_COUNTS
        .map(|other| if allowed(other) { quote!(#support::Allowed) } else { quote!(()) });
    generics.make_where_clause().predicates.push(parse_quote! {
        (): #support::Padding<(#(#names,)* __Counts,), (#(#units,)* (#(#counts),*),)>
    });
}

/// Adds to the user's turbofish an argument for each type parameter that the user does not know of.
pub fn complete(support: &TokenStream, list: &mut AngleBracketedGenericArguments, is_async: bool) {
    let is_lifetime =
        |argument: &&GenericArgument| matches!(argument, GenericArgument::Lifetime(_));
    let lifetime_count = list.args.iter().filter(is_lifetime).count();
    let count = list.args.len() - lifetime_count;
    if let Some(positions) = padded_positions(count) {
        // An error about the number points at the first of these.
        let inferred: GenericArgument = parse_quote_spanned!(list.lt_token.span=> _);
        for position in positions {
            list.args.insert(lifetime_count + position, inferred.clone());
        }
        let counts = PADDED_COUNTS
            .map(|other| if other == count { quote!(#support::Allowed) } else { quote!(_) });
        list.args.push(parse_quote!((#(#counts),*)));
    }
    for _ in 0..appended_type_parameters(is_async) {
        list.args.push(parse_quote!(_));
    }
}
