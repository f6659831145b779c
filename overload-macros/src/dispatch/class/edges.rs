//! The statements that add a class or an edge to the `DispatchState` in the local `state`.

use crate::dispatch::paths::Paths;
use crate::model::names;
use crate::syntax::spans::mixed_site_at;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Token, Type};

/// Puts `from` under the trait object `to`. The closure compiles only if `from` coerces to it.
pub fn add_edge(paths: &Paths, from: &Type, to: &Type) -> TokenStream {
    let private = &paths.private;
    let state = names::local("state");
    let value = names::local_at("value", to.span());
    let error_type = paths.probe(from, quote!(ERROR_TYPE));
    let as_any = paths.probe(from, quote!(AS_ANY));
    quote!(#private::DispatchState::add_is_a::<#from, #to>(#state, |#value| #value, #error_type, #as_any);)
}

/// Adds `ty` without an edge, so that messages can name it.
pub fn add_class(paths: &Paths, ty: &Type) -> TokenStream {
    let state = names::local("state");
    let error_type = paths.probe(ty, quote!(ERROR_TYPE));
    quote!(#state.add_class::<#ty>(#error_type);)
}

/// `dyn bound`, at the place of `bound`.
pub fn object_of(bound: &dyn ToTokens) -> Type {
    let keyword = Token![dyn](mixed_site_at(bound.span()));
    let object = quote!(#keyword #bound);
    syn::parse2(object.clone()).unwrap_or(Type::Verbatim(object))
}
