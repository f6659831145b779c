//! The declaration's `swap`, around each call of a swapped candidate.
//!
//! ```text
//! #[multidispatch(swap(pose = &pose.inverse(), return = flip))]
//! // turns the `call` of such a candidate into
//! {
//!     let pose = arg0;
//!     let result = match (&pose.inverse(),) { (arg0,) => call };
//!     swap_result(result, flip)
//! }
//! ```
//!
//! Each `index` is that of a parameter after `self`.

use super::arguments::{argument, reborrowed, shared, shared_type};
use crate::dispatch::front::guard::GuardParameter;
use crate::dispatch::front::swap::Swap;
use crate::dispatch::sealed::model::{Candidate, Dispatcher, PassMode};
use crate::model::{Function, names, reading};
use crate::syntax::generics::{mentioned, rename_lifetimes};
use crate::syntax::print::display;
use crate::syntax::spans::respan;
use crate::syntax::tokens::replace_self;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Expr, Type, parse_quote};

/// A parameter that is not dispatched, and that `swap` reads or changes.
struct Involved<'a> {
    index: usize,
    name: &'a Ident,
    /// The declared type, with the function's lifetimes left to inference.
    ty: Type,
    is_read: bool,
    new_value: Option<&'a Expr>,
}

impl Dispatcher<'_> {
    /// `call` is that of a primary or `around` candidate, in a function with the declared parameters.
    pub(super) fn swap_around_call(&self, candidate: &Candidate, call: TokenStream) -> TokenStream {
        match self.swap_of(candidate) {
            Some(swap) => self.swapped_call(swap, &call),
            None => call,
        }
    }

    /// The call of a `before` or `after` candidate. `args` are the clones and reborrows that it would
    /// get without `swap`, from `self` on, and `call` writes the call with such arguments.
    pub(super) fn swap_around_side_call(
        &self,
        candidate: &Candidate,
        mut args: Vec<TokenStream>,
        call: &dyn Fn(Vec<TokenStream>) -> TokenStream,
    ) -> TokenStream {
        let Some(swap) = self.swap_of(candidate) else { return call(args) };
        let receivers = usize::from(self.declared().receiver().is_some());
        let mut involved = self.involved(swap, &swap.value_code());
        let mut bindings = TokenStream::new();
        for Involved { index, name, ty, is_read, .. } in &mut involved {
            let value = std::mem::replace(
                &mut args[receivers + *index],
                argument(*index).to_token_stream(),
            );
            if *is_read {
                bindings.extend(quote!(let #name = #value; let _ = &#name;));
            }
            // The argument has been cast to the method's type already.
            let generics = &self.declared().sig.generics;
            let is_generic = !mentioned(generics, ty).is_empty()
                || self.scope.head.iter().any(|head| !mentioned(&head.generics, ty).is_empty());
            if is_generic {
                *ty = parse_quote!(_);
            }
        }
        let call = self.with_new_values(&involved, &call(args));
        quote!({ #bindings #call })
    }

    /// `guard` is the call of a candidate's guard, where each argument is a shared reference.
    pub(super) fn swap_around_guard(
        &self,
        candidate: &Candidate,
        guard: TokenStream,
    ) -> TokenStream {
        let Some(swap) = self.swap_of(candidate) else { return guard };
        let involved = self.involved(swap, &swap.value_code());
        let mut arguments = Vec::new();
        let mut references = Vec::new();
        for Involved { index, ty, new_value, .. } in &involved {
            let Some(value) = new_value else { continue };
            // A value that only names another parameter is lent as it is, and so needs no `Copy`.
            let is_named = |other: &&Involved| {
                *other.name == display(value) && display(&other.ty) == display(ty)
            };
            arguments.push(argument(*index));
            references.push(match involved.iter().find(is_named) {
                Some(other) => argument(other.index).into_token_stream(),
                None if PassMode::of(ty) == PassMode::Owned => shared(self.typed(value, ty), ty),
                None => self.typed(value, &shared_type(ty)),
            });
        }
        let mut body = quote!(match (#(#references,)*) { (#(#arguments,)*) => #guard });
        for Involved { index, name, ty, .. } in involved.iter().filter(|each| each.is_read) {
            let binding = GuardParameter {
                pattern: parse_quote!(#name),
                names: vec![(*name).clone()],
                reference: argument(*index),
                is_by_value: PassMode::of(ty) == PassMode::Owned,
            };
            body = binding.bind_around(&body, Span::call_site());
        }
        // The binding of a value has a `return`, which must leave only this.
        quote!((|| -> ::core::primitive::bool { #body })())
    }

    /// The name of the function that `next_method!()` calls in `candidate`, with the arguments in the
    /// order of the call.
    pub(super) fn next_function_name(&self, candidate: &Candidate) -> Ident {
        match self.swap_of(candidate) {
            Some(_) => self.hidden_name(&format!("back{}", candidate.method)),
            None => self.continuation_name(candidate),
        }
    }

    /// Those functions, where they swap back. Swapping twice is taken to change nothing.
    pub(super) fn swap_functions(&self) -> Vec<Function> {
        let Some(swap) = &self.declaration.swap else { return Vec::new() };
        let caller = self.hidden_caller();
        let function = |name: Ident, call: TokenStream| {
            self.hidden_function(name, self.declared(), self.swapped_call(swap, &call))
        };
        // This one is never called. Without it, rustc would not check a `swap` that no method uses yet.
        let call = self.choose_and_run(&caller);
        let mut functions = vec![function(self.hidden_name("swapcheck"), quote!({ #call }))];
        for (number, method) in self.methods.iter().enumerate() {
            if method.next_call.is_some()
                && let Some(swapped) = self.candidates_of(number).find(|each| each.is_swapped)
            {
                let call = self.forward_to(&self.continuation_name(swapped), &caller, None);
                functions.push(function(self.next_function_name(swapped), call));
            }
        }
        functions
    }

    fn swap_of(&self, candidate: &Candidate) -> Option<&Swap> {
        self.declaration.swap.as_ref().filter(|_| candidate.is_swapped)
    }

    fn swapped_call(&self, swap: &Swap, call: &TokenStream) -> TokenStream {
        let involved = self.involved(swap, &swap.all_code());
        let mut bindings = TokenStream::new();
        for Involved { index, name, ty, .. } in involved.iter().filter(|each| each.is_read) {
            let value = reborrowed(argument(*index), ty);
            bindings.extend(quote!(let #name = #value; let _ = &#name;));
        }
        let call = self.with_new_values(&involved, call);
        let Some(function) = &swap.result else { return quote!({ #bindings #call }) };
        let runtime = &self.scope.runtime;
        let swap_result = respan(quote!(#runtime::__private::swap_result), function.span());
        let function = self.with_own_self(function);
        let result = names::local("result");
        quote!({ #bindings let #result = #call; #swap_result(#result, #function) })
    }

    /// Evaluates `call` with the [`argument`] of each of `involved` bound again. All new values are
    /// made before any parameter moves, and `match` keeps their temporaries.
    fn with_new_values(&self, involved: &[Involved], call: &TokenStream) -> TokenStream {
        let mut arguments = Vec::new();
        let mut values = Vec::new();
        let mut unchanged = TokenStream::new();
        for Involved { index, name, ty, new_value, .. } in involved {
            let argument = argument(*index);
            if let Some(value) = new_value {
                arguments.push(argument);
                values.push(self.typed(value, ty));
            } else {
                let value = reborrowed(name, ty);
                unchanged.extend(quote!(let #argument = #value;));
            }
        }
        quote!(match (#(#values,)*) { (#(#arguments,)*) => { #unchanged #call } })
    }

    /// The parameters that `code` reads or `swap` changes.
    fn involved<'a>(&'a self, swap: &'a Swap, code: &TokenStream) -> Vec<Involved<'a>> {
        let declared = self.declared();
        let mut involved = Vec::new();
        for (index, param) in declared.params().enumerate() {
            let Some(name) = names::binding(&param.pat) else { continue };
            let is_read = reading::reads(code, name);
            let new_value = swap.value_of(name);
            if self.declaration.position_of(index).is_none() && (is_read || new_value.is_some()) {
                let mut ty = (*param.ty).clone();
                rename_lifetimes(&mut ty, &declared.sig.generics, "'_");
                involved.push(Involved { index, name, ty, is_read, new_value });
            }
        }
        involved
    }

    /// `value` as a `ty`. In a field it is coerced, and a mismatch is shown at the value alone.
    fn typed(&self, value: &Expr, ty: &Type) -> TokenStream {
        let runtime = &self.scope.runtime;
        let value = self.with_own_self(value);
        quote!((#runtime::__private::Typed::<#ty> { value: #value }).value)
    }

    /// The `self` of an attribute may have another hygiene than that of the function.
    fn with_own_self(&self, code: &Expr) -> TokenStream {
        let tokens = code.to_token_stream();
        let Some(receiver) = self.declared().receiver() else { return tokens };
        replace_self(tokens, &Ident::from(receiver.self_token).into())
    }
}
