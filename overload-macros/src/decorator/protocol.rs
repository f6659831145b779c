//! What `#[decorator]` and `#[wraps]` must agree on, as neither sees the other's item.

use crate::model::{Context, names};
use crate::syntax::types;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{Lifetime, Type};

/// The error for `#[wraps]` on a decorator. Whichever attribute expands first reports it.
pub const WRAPPED_DECORATOR: &str = "a decorator cannot be wrapped: to build on another decorator, \
                                     call it from the body, as in `logged(call)`";

/// The path of the runtime's support for these two attributes.
pub fn support(context: &Context) -> TokenStream {
    let runtime = &context.runtime;
    quote!(#runtime::__private::decorator)
}

/// The name of the async form of the decorator `name` in an `impl`. It stands beside the sync form.
pub fn async_sibling(name: &Ident) -> Ident {
    names::hidden("async", name)
}

/// The name of the async form of a free decorator. It is a member of a type that has the
/// decorator's name, so that one `use` imports both forms: `logged::for_async_fn`.
pub fn async_member(span: Span) -> Ident {
    Ident::new("for_async_fn", span)
}

/// The *shape* of `ty`: whether it is owned or a reference, and of which kind. The runtime's impls
/// go by shapes, since they cannot tell a reference from another type. `result_lifetimes` are those
/// that the function's result borrows for.
///
/// Each shape is an array type, but is written by its alias: a length would be a constant, which
/// rustc would have to check like a function.
pub fn shape(support: &TokenStream, ty: &Type, result_lifetimes: &[Lifetime]) -> TokenStream {
    let ty = types::bare(ty);
    if let Type::Tuple(tuple) = ty {
        let elements = tuple.elems.iter().map(|element| shape(support, element, result_lifetimes));
        return quote!((#(#elements,)*));
    }
    let pinned = types::argument_of(ty, "Pin");
    let optional = types::argument_of(ty, "Option");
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
    } else if lifetime.is_some_and(|lifetime| result_lifetimes.contains(lifetime)) {
        quote!(#support::Returned)
    } else {
        quote!(#support::Unique)
    }
}

/// How many type parameters `#[decorator]` appends to the user's: `__Shape`, `__Held` and `__Body`,
/// and in the async form `__FutureToAwait`. `#[wraps]` appends as many `_` to a turbofish.
pub fn appended_type_parameters(is_async: bool) -> usize {
    if is_async { 4 } else { 3 }
}
