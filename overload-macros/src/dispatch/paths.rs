//! How generated code names the runtime, and where its tokens point.

use crate::model::names;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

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
        let (private, world) = (&self.private, names::local("state"));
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
        quote!({ use #private::ProbeDefaults as _; let _ = <#private::Probe<()>>::HINT; <#private::Probe<#ty>>::#item })
    }
}
