//! Writes one layer: the code that evaluates the arguments of a decorator, and calls it.
//!
//! ```text
//! let (__self, (x,)) = opened;        // inside a closure
//! match (x.len(),) {                  // if an argument reads a parameter
//!     (extra0,) => {
//!         let fits = PhantomData;
//!         Outcome(decorator(PENDING_CALL, bind(extra0))).check(returns, fits)
//!     }
//! }
//! ```

use super::callee;
use super::pending_call::{self, PendingCall};
use super::wrapped_function::WrappedFunction;
use crate::calls;
use crate::decorator::wraps::arguments::PreparedArguments;
use crate::decorator::wraps::decorator_use::DecoratorUse;
use crate::decorator::wraps::scope::{InjectedInScope, WrappedParam};
use crate::syntax::spans::relocate;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::{Expr, Type};

pub struct Layer<'a> {
    function: &'a WrappedFunction,
    decorator: &'a DecoratorUse,
    depth: usize,
    /// All that the decorator's arguments can name: the body's parameters, and the outer variables.
    params: Vec<WrappedParam>,
}

impl<'a> Layer<'a> {
    pub fn new(function: &'a WrappedFunction, depth: usize) -> Self {
        let mut params = function.bindings.params.clone();
        params.extend(function.outer.params(depth));
        Self { function, decorator: &function.decorators[depth], depth, params }
    }

    /// The statements of this layer. The decorator runs `inner` when it proceeds.
    pub fn around(&self, inner: &TokenStream) -> syn::Result<TokenStream> {
        let WrappedFunction { support, written, bindings, outer, .. } = self.function;
        let span = self.decorator.span();
        let receiver = written.receiver_type();
        let arguments =
            PreparedArguments::new(support, self.decorator, &self.params, receiver.as_ref())?;
        let InjectedInScope { take: take_injected, put_back: put_back_injected } = bindings
            .bind_injected(&self.decorator.expressions(), span, |name| arguments.holder(name));

        let call = self.call_decorator(&arguments, inner)?;
        let PreparedArguments { bind_parts, early, restore_params, origin, .. } = &arguments;
        let pass_outer_on = outer.pass_on(self.depth, &|name| arguments.holder(name));
        let mut code = quote!(#restore_params #put_back_injected #pass_outer_on #call);
        if !early.is_empty() {
            // With `let` in place of `match`, the temporaries of an argument would not last through
            // the call.
            let patterns = early.iter().map(|early| &early.pattern);
            let values = early.iter().map(|early| self.in_scope(early.value.clone()));
            code = quote_spanned!(span=> match (#(#values,)*) { (#(#patterns,)*) => { #code } });
        }
        let bind_inputs = self.is_in_closure().then(|| bindings.bind_for_next_decorator());
        let declare_origin =
            origin.as_ref().map(|origin| quote!(let #origin = ::core::marker::PhantomData;));
        let receive_outer = outer.receive(self.depth);
        Ok(quote!(#bind_inputs #receive_outer #take_injected #bind_parts #declare_origin #code))
    }

    /// Statements that make the call and pass it to the decorator. Their value is the decorator's
    /// result.
    fn call_decorator(
        &self,
        arguments: &PreparedArguments,
        inner: &TokenStream,
    ) -> syn::Result<TokenStream> {
        let WrappedFunction { bindings, is_async, .. } = self.function;
        let span = self.decorator.span();

        let mut receiver = self.in_scope(bindings.receiver());
        if arguments.clones_receiver {
            receiver = quote!(::core::clone::Clone::clone(&#receiver));
        }
        let params = bindings.caller_params().map(|param| arguments.holder(&param.name));
        let call_values = quote!(#receiver, (#(#params,)*));
        let origin = arguments.origin.as_ref();
        let PendingCall { setup, value: pending_call } =
            PendingCall::new(self.function, self.depth, &call_values, origin, inner);

        let support = &self.function.support;
        let callee = callee::expression(support, &arguments.callee, *is_async, &self.params);
        let callee = self.in_scope(callee);
        let own_arguments = self.pack_arguments(&arguments.values)?;
        let wait = is_async.then(|| quote_spanned!(span=> .await));
        let result = quote_spanned!(span=> #callee(#pending_call, #own_arguments) #wait);
        let result = self.check_result(result);
        Ok(quote!(#setup #result))
    }

    /// The decorator's own arguments, as the one value that it takes after its call.
    fn pack_arguments(&self, values: &[Expr]) -> syn::Result<TokenStream> {
        let span = self.decorator.span();
        if values.is_empty() {
            // A constant is less for rustc to compile than the functions that would pack nothing.
            let runtime = relocate(&self.function.runtime, span);
            return Ok(quote_spanned!(span=> #runtime::__private::overload::Omit::OMITTED));
        }
        Ok(self.in_scope(calls::bind(&self.function.runtime, values, span)?))
    }

    /// Checks that the decorator's `result` has the type that is expected of it, with an error that
    /// tells the user to write an arrow.
    fn check_result(&self, result: TokenStream) -> TokenStream {
        let span = self.decorator.span();
        let expected = self.function.results.of_decorator(self.depth);
        let returns = expected.variable_at(span);
        if self.decorator.arrow.as_ref().is_some_and(may_need_coercion) {
            // Without the tuple, rustc would check the closure against the expected type first.
            quote_spanned!(span=> #returns.coerce((#result,).0))
        } else if types::is_never(&expected.ty) {
            // Any code after a `!` would set off `unreachable_code`.
            result
        } else {
            let support = relocate(&self.function.support, span);
            let fits = pending_call::fits(span);
            quote_spanned!(span=> #support::Outcome(#result).check(#returns, #fits))
        }
    }

    /// Whether this layer stands in the closure of another, and not directly in the function.
    fn is_in_closure(&self) -> bool {
        self.depth > 0
    }

    /// The user's `code` as it must be written in this layer.
    fn in_scope(&self, code: TokenStream) -> TokenStream {
        if self.is_in_closure() { self.function.bindings.in_closure(code) } else { code }
    }
}

/// Whether the type after an arrow is a reference or has a trait object.
fn may_need_coercion(arrow: &Type) -> bool {
    matches!(types::bare(arrow), Type::Reference(_)) || mentions(arrow, "dyn")
}
