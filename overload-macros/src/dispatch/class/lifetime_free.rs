//! Lets a `#[class]` struct or enum without generics be a class of a `borrowed` dispatcher.
//!
//! ```text
//! #[class] struct Secret;
//! // gains, through a derive,
//! unsafe impl LifetimeFree for Secret {}
//! ```
//!
//! Trusted: the impl must be for an item without generics. An attribute below `#[class]` could add a
//! lifetime, or remove the item and leave its name to an alias. Only a derive sees the final item.

use crate::model::attributes;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, Generics, Path, Visibility, parse_quote};

/// Adds the derive to `attrs`, which are those of an item with `generics`.
pub fn add_derive(runtime: &Path, attrs: &mut Vec<Attribute>, generics: &Generics) {
    // With a second `#[class]`, there would be two impls.
    if generics.params.is_empty() && attributes::find(attrs, "class").is_none() {
        attrs.push(parse_quote! {
            #[::core::prelude::v1::derive(#runtime::__private::sealed::LifetimeFree)]
        });
        attrs.push(parse_quote!(#[__overload_runtime(#runtime)]));
    }
}

pub fn derive(item: TokenStream) -> TokenStream {
    let parser = |input: ParseStream| {
        let attrs = Attribute::parse_outer(input)?;
        let _: Visibility = input.parse()?;
        let _keyword = Ident::parse_any(input)?;
        let name: Ident = input.parse()?;
        let generics: Generics = input.parse()?;
        let _: TokenStream = input.parse()?;
        let runtime = attributes::find(&attrs, "__overload_runtime").map(attributes::options);
        let Some(runtime) = runtime.filter(|_| generics.params.is_empty()) else {
            return Ok(TokenStream::new());
        };
        let allowance = attributes::allow_deprecated(&attrs);
        Ok(quote! {
            #allowance
            #[doc(hidden)]
            unsafe impl #runtime::__private::sealed::LifetimeFree for #name {}
        })
    };
    parser.parse2(item).unwrap_or_else(Error::into_compile_error)
}
