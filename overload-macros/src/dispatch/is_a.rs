//! `is_a!(f64: Display, Debug)` and `add_is_a!`.

use super::{Paths, is_one_of, thunk};
use crate::model::names;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Error, Token, TraitBound, Type};

/// Traits with nothing to dispatch to, which make no class.
pub const MARKERS: [&str; 6] = ["RefUnwindSafe", "Send", "Sized", "Sync", "Unpin", "UnwindSafe"];

/// The statement that puts `from` under the trait object `to`. rustc checks that it coerces.
pub fn edge(from: &dyn ToTokens, to: &Type) -> TokenStream {
    let (registry, value) = (names::local("registry"), thunk::local_at("value", to.span()));
    quote!(#registry.add_is_a::<#from, #to>(|#value| #value);)
}

/// `dyn bound`, at the place of `bound`.
pub fn object_of(bound: &dyn ToTokens) -> Type {
    let keyword = Token![dyn](super::pointing_at(bound.span()));
    syn::parse2(quote!(#keyword #bound)).unwrap_or_else(|_| Type::Verbatim(quote!(#keyword #bound)))
}

pub fn is_a(paths: &Paths, input: ParseStream) -> syn::Result<TokenStream> {
    Ok(paths.submit(&edges(input)?))
}

pub fn add_is_a(paths: &Paths, input: ParseStream) -> syn::Result<TokenStream> {
    let (private, registry, edges) = (&paths.private, names::local("registry"), edges(input)?);
    Ok(quote!({ let mut #registry = #private::Registry::lock(); #edges }))
}

fn edges(input: ParseStream) -> syn::Result<TokenStream> {
    let usage = |error: Error| {
        Error::new(error.span(), "expected a type and its traits: `is_a!(f64: Display, Debug)`")
    };
    let (registry, mut edges) = (names::local("registry"), TokenStream::new());
    let from: Type = input.parse().map_err(usage)?;
    input.parse::<Token![:]>().map_err(usage)?;
    loop {
        input.parse::<Option<Token![dyn]>>()?;
        let bound: TraitBound = input.parse().map_err(usage)?;
        let to = object_of(&bound);
        if crate::model::types::display(&to) == crate::model::types::display(&from) {
            return Err(Error::new_spanned(bound, "a class cannot be under itself"));
        }
        edges.extend(if is_one_of(&bound.path, &MARKERS) {
            quote!(#registry.add_class::<#from>();)
        } else {
            edge(&from, &to)
        });
        if !input.is_empty() && input.parse::<Option<Token![+]>>()?.is_none() {
            input.parse::<Token![,]>().map_err(usage)?;
        }
        if input.is_empty() {
            return Ok(edges);
        }
    }
}
