//! How the generated code of dispatch names the runtime, submits registrations and probes a type.

use crate::model::names;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

pub struct Paths {
    /// The path of `overload_runtime`.
    pub runtime: TokenStream,
    /// The path of its `__private::dispatch`.
    pub private: TokenStream,
}

impl Paths {
    pub fn new(runtime: &impl ToTokens) -> Self {
        Self { runtime: quote!(#runtime), private: quote!(#runtime::__private::dispatch) }
    }

    /// Runs `statements`, which use the `DispatchState` in the local `state`, before the program's next dispatch.
    pub fn submit(&self, statements: &TokenStream) -> TokenStream {
        let private = &self.private;
        let state = names::local("state");
        quote!(#private::submit!(#private::Registration::Facts(|#state| { #statements }));)
    }

    /// Adds `methods`, which are constant expressions, before the program's next dispatch.
    pub fn submit_methods(&self, methods: &[TokenStream]) -> TokenStream {
        let private = &self.private;
        quote!(#private::submit!(#private::Registration::Methods(&[#(#methods),*]));)
    }

    /// Asks rustc about `ty`, by the constant `item` of the runtime's `Probe<ty>`.
    ///
    /// Where an inherent impl of `Probe` applies to `ty`, that answers. Otherwise `ProbeDefaults` does.
    pub fn probe(&self, ty: &dyn ToTokens, item: TokenStream) -> TokenStream {
        let private = &self.private;
        // The `let` keeps the import from being unused, as an `allow` would clash with a user's `forbid`.
        quote!({
            use #private::ProbeDefaults as _;
            let _ = <#private::Probe<()>>::HINT;
            <#private::Probe<#ty>>::#item
        })
    }
}
