//! What `#[decorator]` and `#[wraps]` agree on, as neither sees the other's item.

use crate::model::{Context, names};
use crate::syntax::types;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{Lifetime, Type};

pub const WRAPPED_DECORATOR: &str = "a decorator cannot be wrapped: to build on another decorator, \
                                     call it from the body, as in `logged(call)`";

/// The path of what the runtime keeps for these two attributes.
pub fn support(context: &Context) -> TokenStream {
    let runtime = &context.runtime;
    quote!(#runtime::__private::decorator)
}

/// The async form of a decorator inside an `impl` stands beside it, under this name.
pub fn async_sibling(name: &Ident) -> Ident {
    names::hidden("async", name)
}

/// That of a free decorator is a member of a type with the decorator's name.
pub fn async_member(span: Span) -> Ident {
    Ident::new("for_async_fn", span)
}

/// How `ty` is passed, as the runtime's `passing` module spells it. The result borrows for `returned`.
///
/// By name, as the length of an array is a constant that rustc would check like a function.
pub fn shape(support: &TokenStream, ty: &Type, returned: &[Lifetime]) -> TokenStream {
    let ty = types::bare(ty);
    if let Type::Tuple(tuple) = ty {
        let elements = tuple.elems.iter().map(|element| shape(support, element, returned));
        return quote!((#(#elements,)*));
    }
    let (pinned, optional) = (types::argument_of(ty, "Pin"), types::argument_of(ty, "Option"));
    let Type::Reference(reference) = pinned.or(optional).unwrap_or(ty) else {
        return quote!(#support::Owned);
    };
    let lifetime = reference.lifetime.as_ref();
    if reference.mutability.is_none() {
        let is_static = lifetime.is_some_and(|lifetime| lifetime.ident == "static");
        if is_static || pinned.is_some() {
            quote!(#support::Owned)
        } else {
            quote!(#support::Shared)
        }
    } else if lifetime.is_some_and(|lifetime| returned.contains(lifetime)) {
        quote!(#support::Returned)
    } else {
        quote!(#support::Unique)
    }
}

/// The places of the type parameters that the standard decorator `name` has beyond the `count` of its
/// first release.
///
/// Rust wants all type arguments or none, so `#[wraps]` writes `_` in these places of a turbofish that
/// has only `count`. It cannot tell the standard decorator from a user's of that name, so `#[decorator]`
/// gives such a namesake placeholders in the same places.
pub fn added_type_parameters(name: &Ident, count: usize, is_async: bool) -> &'static [usize] {
    match (name.to_string().as_str(), count) {
        ("requires", 4) => &[4],
        ("retry_with", 4) if is_async => &[4],
        ("cache_in", 4) => &[2, 5],
        ("cache_ok_in", 5) => &[2, 6],
        _ => &[],
    }
}
