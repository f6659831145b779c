//! Type parameters that only make up the count, in a user's decorator that has the name of a
//! standard one. [`added_type_parameters`] says why it needs them.
//!
//! ```text
//! fn requires<S, A, R, E>(..)
//! // becomes
//! fn requires<S, A, R, E, __Placeholder4>(..) where (): Placeholders<(__Placeholder4,)>
//! ```

use crate::decorator::protocol::added_type_parameters;
use crate::model::Function;
use proc_macro2::{Ident, TokenStream};
use quote::format_ident;
use syn::{GenericParam, parse_quote};

const PREFIX: &str = "__Placeholder";

/// Gives `function` its placeholders, if it needs any.
pub fn add(support: &TokenStream, function: &mut Function, is_async: bool) {
    let count = function.generic_arguments().len();
    let positions = added_type_parameters(&function.sig.ident, count, is_async);
    if positions.is_empty() {
        return;
    }
    let generics = &mut function.sig.generics;
    let mut params = Vec::from_iter(std::mem::take(&mut generics.params));
    // The positions count from the first parameter that is not a lifetime.
    params.sort_by_key(|param| !matches!(param, GenericParam::Lifetime(_)));
    let lifetime_count = params.len() - count;

    let mut names = Vec::new();
    for position in positions {
        let name = format_ident!("{PREFIX}{position}");
        params.insert(lifetime_count + position, parse_quote!(#name));
        names.push(name);
    }
    generics.params = params.into_iter().collect();
    // Nothing else mentions the placeholders, so rustc infers them from this bound.
    let bound = parse_quote!((): #support::Placeholders<(#(#names,)*)>);
    generics.make_where_clause().predicates.push(bound);
}

pub fn is_placeholder(name: &Ident) -> bool {
    name.to_string().starts_with(PREFIX)
}
