//! `is_a!(f64: Display, Debug)` and `add_is_a!`.

use crate::dispatch::paths::Paths;
use crate::model::names;
use crate::model::names::local_at;
use crate::syntax::guesses::{MARKERS, is_one_of};
use crate::syntax::print::display;
use crate::syntax::spans::mixed_site_at;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Error, Token, TraitBound, Type};

/// The statement that puts `from` under the trait object `to`. rustc checks that it coerces.
pub fn edge(paths: &Paths, from: &dyn ToTokens, to: &Type) -> TokenStream {
    let (world, value) = (names::local("state"), local_at("value", to.span()));
    let error_type = paths.probe(from, quote!(ERROR_TYPE));
    let as_any = paths.probe(from, quote!(AS_ANY));
    let private = &paths.private;
    quote!(#private::DispatchState::add_is_a::<#from, #to>(#world, |#value| #value, #error_type, #as_any);)
}

/// The statement that makes the name of `ty` known.
pub fn node(paths: &Paths, ty: &Type) -> TokenStream {
    let (world, error_type) = (names::local("state"), paths.probe(ty, quote!(ERROR_TYPE)));
    quote!(#world.add_class::<#ty>(#error_type);)
}

/// `dyn bound`, at the place of `bound`.
pub fn object_of(bound: &dyn ToTokens) -> Type {
    let keyword = Token![dyn](mixed_site_at(bound.span()));
    syn::parse2(quote!(#keyword #bound)).unwrap_or_else(|_| Type::Verbatim(quote!(#keyword #bound)))
}

pub fn is_a(paths: &Paths, input: ParseStream) -> syn::Result<TokenStream> {
    Ok(paths.submit(&edges(paths, input)?))
}

pub fn add_is_a(paths: &Paths, input: ParseStream) -> syn::Result<TokenStream> {
    let (private, world, edges) = (&paths.private, names::local("state"), edges(paths, input)?);
    Ok(quote!({ let #world: &mut #private::DispatchState = &mut #private::lock(); #edges }))
}

fn edges(paths: &Paths, input: ParseStream) -> syn::Result<TokenStream> {
    let usage = |error: Error| {
        Error::new(error.span(), "expected a type and its traits: `is_a!(f64: Display, Debug)`")
    };
    let mut edges = TokenStream::new();
    let from: Type = input.parse().map_err(usage)?;
    input.parse::<Token![:]>().map_err(usage)?;
    loop {
        input.parse::<Option<Token![dyn]>>()?;
        let bound: TraitBound = input.parse().map_err(usage)?;
        let to = object_of(&bound);
        if display(&to) == display(&from) {
            return Err(Error::new_spanned(bound, "a class cannot be under itself"));
        }
        edges.extend(if is_one_of(&bound.path, &MARKERS) {
            node(paths, &from)
        } else {
            edge(paths, &from, &to)
        });
        if !input.is_empty() && input.parse::<Option<Token![+]>>()?.is_none() {
            input.parse::<Token![,]>().map_err(usage)?;
        }
        if input.is_empty() {
            return Ok(edges);
        }
    }
}
