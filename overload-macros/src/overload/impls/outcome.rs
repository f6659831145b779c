//! The *outcome* of an overload: what its impls return, and what the caller then makes the result of.
//!
//! | The overload returns | Its outcome |
//! |---|---|
//! | a type `T` with a name | `Returns<T>`, the result itself |
//! | a future, or `impl Iterator` | `Awaits<..>` or `Iterates<..>` around a deferred call |
//! | any other `impl Trait` | the deferred call alone |
//!
//! Trusted: for `call!`, the outcome of an `unsafe` overload must go in the wrapper whose `call` is
//! `unsafe`. Nothing else makes that caller write `unsafe`.

use super::builder::{ImplBuilder, TypedValue};
use crate::calls::nameable;
use crate::model::{Context, names};
use crate::overload::analysis::result::ResultKind;
use crate::syntax::spans::generated;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// A type around an outcome, whose method `call` has the overload's lints and `unsafe`.
pub(super) struct LintWrapper {
    /// Warnings print this path, so it ends in the overload's name.
    pub path: TokenStream,
    pub declaration: TokenStream,
}

impl ImplBuilder<'_> {
    /// The outcome of a call with these `values`, one for each parameter.
    pub(super) fn outcome(&self, context: &Context, mut values: Vec<TokenStream>) -> TypedValue {
        let private = &self.private;
        let has_receiver = self.signature.receiver.is_some();
        let receiver = has_receiver.then(|| names::local("this").into_token_stream());
        let wrapper = match &self.signature.result_kind {
            ResultKind::Named(ty) => {
                let mut value =
                    self.signature.callable.call(&self.membership.scope, receiver, values);
                // Wrapping a call that returns `!` would be unreachable code, which rustc warns of.
                if !types::is_never(ty) {
                    value = quote!(#private::Returns::new(#value));
                }
                let ty = nameable(context, ty);
                return TypedValue { ty: quote!(#private::Returns<#ty>), value };
            }
            ResultKind::Future(_) => Some(quote!(#private::Awaits)),
            ResultKind::Iterator(_) => Some(quote!(#private::Iterates)),
            ResultKind::Opaque => None,
        };
        if let Some(receiver) = receiver {
            values.insert(0, receiver);
        }
        let TypedValue { ty, value } = self.deferred_call(&values);
        match wrapper {
            Some(wrapper) => {
                TypedValue { ty: quote!(#wrapper<#ty>), value: quote!(#wrapper(#value)) }
            }
            None => TypedValue { ty, value },
        }
    }

    /// `None` if the overload has no lints and is safe, or if its deferred call has them already.
    pub(super) fn lint_wrapper(&self) -> Option<LintWrapper> {
        let callable = self.signature.callable;
        let is_needed = callable.is_unsafe()
            || callable.has_attribute("must_use")
            || callable.has_attribute("deprecated");
        if !is_needed || matches!(self.signature.result_kind, ResultKind::Opaque) {
            return None;
        }
        let private = &self.private;
        let module = format_ident!("{}", self.tag.to_string().to_lowercase());
        let name = generated(callable.name());
        let head = self.call_method_head(&[]);
        let result = finished_type(&format_ident!("O"), quote!());
        let declaration = quote! {
            mod #module { pub struct #name<O>(pub O); }
            impl<O: #private::Outcome> #module::#name<O> {
                #head -> #result { #private::finish(self.0) }
            }
            impl<O: #private::Outcome> #private::HoldsOutcome for #module::#name<O> {
                type Outcome = O;
                #[inline]
                fn outcome(self) -> O { self.0 }
            }
        };
        Some(LintWrapper { path: quote!(#module::#name), declaration })
    }
}

/// The type that the runtime's `finish` makes of `outcome`. A future also gets `future_bounds`.
pub fn finished_type(outcome: &Ident, future_bounds: TokenStream) -> TokenStream {
    quote! {
        #outcome::Value<
            impl ::core::future::Future<Output = #outcome::Item> #future_bounds,
            impl ::core::iter::Iterator<Item = #outcome::Item>,
        >
    }
}
