//! The functions that every dispatcher has. A back end supplies their bodies.
//!
//! ```text
//! #[singledispatch] pub fn area(shape: &Shape) -> u32 { 0 }
//! // has the public function, a try function unless a worker serves `try_call!`, and the fallback
//! #[inline] #[track_caller] pub fn area(shape: &Shape) -> u32 { .. }
//! #[doc(hidden)] pub fn __overload_try_function(shape: &Shape) -> Result<u32, DispatchError> { .. }
//! fn __overload_fallback_area(shape: &Shape) -> u32 { 0 }
//! ```

use super::declaration::Placement;
use super::dispatcher_path::DispatcherPath;
use super::docs;
use super::receiver;
use crate::calls::{self, FunctionKind};
use crate::dispatch::lints::allow_clippy;
use crate::model::{Context, Function, attributes, names, order};
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, Type, Visibility, parse_quote, token};

/// Builds those functions for one declaration.
pub struct Interface<'a> {
    pub runtime: &'a dyn ToTokens,
    pub declared: &'a Function,
    pub placement: Placement,
}

impl Interface<'_> {
    /// The path of the dispatcher, for code that stands beside it.
    pub fn path(&self) -> DispatcherPath {
        let name = self.declared.sig.ident.clone();
        match self.placement {
            Placement::Module => DispatcherPath::Free(parse_quote!(#name)),
            Placement::InherentImpl | Placement::TraitImpl => {
                DispatcherPath::Member { owner: parse_quote!(Self), name }
            }
        }
    }

    /// The visibility of the hidden items that macros name elsewhere. A trait's method shows none,
    /// and may be called wherever the trait is visible.
    pub fn hidden_visibility(&self) -> Visibility {
        match self.placement {
            Placement::TraitImpl => parse_quote!(pub),
            Placement::Module | Placement::InherentImpl => self.declared.vis.clone(),
        }
    }

    /// Turns `function`, which has the declared signature and a body that dispatches, into the
    /// function that callers see.
    ///
    /// `allowance` turns off the lints that its body would set off. `labels` and `register_as` are
    /// for [`docs::note`].
    pub fn public_function(
        &self,
        mut function: Function,
        allowance: Option<Attribute>,
        labels: &[&str],
        register_as: Option<&str>,
    ) -> Function {
        receiver::restore(&mut function);
        // With braces of ours, rustc would take the function for generated and not say it is unused.
        if let Some(body) = &mut function.body {
            body.braces = token::Brace(self.declared.sig.ident.span());
        }
        function.attrs = attributes::without_expectations(&function.attrs);
        offer_inlining(&mut function);
        if let Some(allowance) = allowance {
            function.attrs.push(allowance);
        }
        // The panic of a call that no method fits should show the caller's line.
        let can_track = !self.declared.is_async()
            && self.declared.sig.abi.is_none()
            && !self.declared.may_be_wrapped();
        if can_track && attributes::find(&function.attrs, "track_caller").is_none() {
            function.attrs.push(parse_quote!(#[track_caller]));
        }
        order::show_callers_signature(&mut function);
        function.attrs.extend(docs::note(&function, labels, register_as));
        function
    }

    /// The public `function` with what `call!` needs for keywords and defaults. The impl of a trait
    /// has no room for that.
    pub fn with_keyword_calls(&self, context: &mut Context, function: Function) -> TokenStream {
        match self.placement {
            Placement::Module => calls::single(context, function, FunctionKind::Free),
            Placement::InherentImpl => calls::single(context, function, FunctionKind::Member),
            Placement::TraitImpl => function.into_token_stream(),
        }
    }

    /// The call of the public function at `path`, from a `caller` with the same signature. `args`
    /// include `self`. The call is neither awaited nor in an `unsafe` block.
    pub fn call_public_function(
        &self,
        caller: &Function,
        path: &TokenStream,
        turbofish: Option<TokenStream>,
        args: &[TokenStream],
    ) -> TokenStream {
        if caller.first_default().is_none() {
            return quote!(#path #turbofish(#(#args),*));
        }
        // With defaults, only `call!` takes every argument.
        let runtime = self.runtime;
        let name = &self.declared.sig.ident;
        match args {
            [this, others @ ..]
                if caller.receiver().is_some() || receiver::is_dispatched(caller) =>
            {
                quote!(#runtime::call!(#this.#name #turbofish(#(#others),*)))
            }
            _ => quote!(#runtime::call!(#path #turbofish(#(#args),*))),
        }
    }

    /// Turns `function`, which has the signature that callers see and a body that ends in
    /// [`succeed`], into the try function. The other parameters are those of [`Self::hide`].
    pub fn try_function(
        &self,
        mut function: Function,
        name: Ident,
        allow_deprecated: Option<Attribute>,
    ) -> Function {
        let runtime = self.runtime;
        let mut output = function.output();
        // Stable Rust takes `!` only as a whole result.
        if types::is_never(&output) {
            output = parse_quote!(::core::convert::Infallible);
        }
        function.sig.output =
            parse_quote!(-> ::core::result::Result<#output, #runtime::DispatchError>);
        self.hide(&mut function, name, allow_deprecated);
        function
    }

    /// Makes `function` a hidden function called `name`, which a macro calls in place of the public
    /// one. It is deprecated if that is.
    pub fn hide(&self, function: &mut Function, name: Ident, allow_deprecated: Option<Attribute>) {
        receiver::restore(function);
        function.sig.ident = name;
        function.sig.abi = None;
        function.vis = self.hidden_visibility();
        let deprecation =
            self.declared.attrs.iter().filter(|attr| attributes::is(attr, "deprecated"));
        function.attrs =
            vec![parse_quote!(#[doc(hidden)]), parse_quote!(#[inline]), allow_clippy()];
        function.attrs.extend(deprecation.cloned().chain(allow_deprecated));
    }

    /// The declaration's body, if it has one, as a private function with `decorators` on it.
    pub fn fallback(&self, decorators: Vec<Attribute>) -> Option<Function> {
        self.declared.body.as_ref()?;
        let mut fallback = self.declared.clone();
        receiver::restore(&mut fallback);
        fallback.take_param_attributes("default");
        // Any other macro expands on the public function, and must not take effect twice.
        fallback.attrs.retain(|attr| !attributes::may_be_macro(attr));
        fallback.attrs.extend(decorators);
        fallback.attrs = attributes::share(&fallback.attrs).implementation;
        // The user's `#[inline]` is meant for the public function.
        fallback.attrs.retain(|attr| !attributes::is(attr, "inline"));
        fallback.vis = Visibility::Inherited;
        fallback.sig.ident = names::hidden("fallback", &fallback.sig.ident);
        Some(fallback)
    }
}

/// The result of a try function whose `call` was made. `output` is the result that callers see.
pub fn succeed(output: &Type, call: TokenStream) -> TokenStream {
    // An `Ok` around a call that never returns would be `unreachable_code`.
    if types::is_never(output) { call } else { quote!(::core::result::Result::Ok(#call)) }
}

/// Adds `#[inline]`, unless the user has settled that or exports the symbol.
pub fn offer_inlining(function: &mut Function) {
    // `unsafe` stands for `#[unsafe(no_mangle)]` and its like.
    let settling = ["cold", "export_name", "inline", "no_mangle", "unsafe"];
    if settling.iter().all(|name| attributes::find(&function.attrs, name).is_none()) {
        function.attrs.push(parse_quote!(#[inline]));
    }
}
