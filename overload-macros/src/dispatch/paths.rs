//! How generated code names the runtime, and where its tokens point.

use crate::model::names;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Path;

pub struct Paths {
    pub runtime: TokenStream,
    pub private: TokenStream,
}

impl Paths {
    pub fn new(runtime: &impl ToTokens) -> Self {
        Self { runtime: quote!(#runtime), private: quote!(#runtime::__private::dispatch) }
    }

    /// Runs `statements`, which use the local `world`, before the program's next dispatch.
    pub fn submit(&self, statements: &TokenStream) -> TokenStream {
        let (private, world) = (&self.private, names::local("world"));
        quote!(#private::submit!(#private::Registration::Facts(|#world| { #statements }));)
    }

    /// Adds `methods`, which are constant expressions, before the program's next dispatch.
    pub fn submit_methods(&self, methods: &[TokenStream]) -> TokenStream {
        let private = &self.private;
        quote!(#private::submit!(#private::Registration::Methods(&[#(#methods),*]));)
    }

    /// The constant `item` of the runtime's `Probe` for `ty`.
    pub fn probe(&self, ty: &dyn ToTokens, item: TokenStream) -> TokenStream {
        let private = &self.private;
        // The statement uses the import: an `allow` would clash with a user's `forbid`.
        quote!({ use #private::Otherwise as _; let _ = <#private::Probe<()>>::HINT; <#private::Probe<#ty>>::#item })
    }
}

/// A span that points at the user's token but counts as generated, so that lints stay silent.
pub fn pointing_at(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

/// `name`, marked as generated. Lints pass over its item then, where an `allow` would clash with a
/// user's `forbid`.
pub fn as_generated(mut name: Ident) -> Ident {
    name.set_span(pointing_at(name.span()));
    name
}

/// Points every token at `span`. What each name means stays as it is.
pub fn respan(tokens: TokenStream, span: Span) -> TokenStream {
    let respan_one = |mut token: TokenTree| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), respan(group.stream(), span)).into();
        }
        token.set_span(token.span().located_at(span));
        token
    };
    tokens.into_iter().map(respan_one).collect()
}

/// Whether the last name of `path` is one of `names`.
pub fn is_one_of(path: &Path, names: &[&str]) -> bool {
    path.segments.last().is_some_and(|last| names.iter().any(|name| last.ident == name))
}
