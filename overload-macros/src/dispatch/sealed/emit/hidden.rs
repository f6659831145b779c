//! How the hidden functions of a sealed dispatcher are named and declared, and how they call each other.

use super::arguments::{all_arguments, argument, shared, shared_type, typed_arguments};
use crate::dispatch::front::interface::{Interface, offer_inlining};
use crate::dispatch::front::method_options::Role;
use crate::dispatch::lints::{allow_clippy, signature_lints};
use crate::dispatch::sealed::model::{Candidate, Dispatcher};
use crate::model::{Body, Function, attributes, names};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{Attribute, FnArg, Receiver, Safety, Visibility, parse_quote};

/// Lets a method be inlined into the jump table, and silences advice on its signature.
pub fn add_method_attributes(function: &mut Function) {
    offer_inlining(function);
    function.attrs.push(signature_lints());
}

/// The function that a call of a hidden function stands in. It has the declared parameters.
pub struct Caller<'a> {
    pub function: &'a Function,
    /// The names of its parameters after `self`.
    pub names: Vec<Ident>,
}

impl Dispatcher<'_> {
    pub(super) fn interface(&self) -> Interface<'_> {
        Interface {
            runtime: &self.scope.runtime,
            declared: self.declared(),
            placement: self.scope.placement(),
        }
    }

    /// The name of this dispatcher's hidden function that plays `role`.
    pub(super) fn hidden_name(&self, role: &str) -> Ident {
        names::hidden(role, &self.declared().sig.ident)
    }

    /// The name of the guard of the method with this index.
    pub(super) fn guard_name(&self, method: usize) -> Ident {
        self.hidden_name(&format!("when{method}"))
    }

    /// The name of the function that `next_method!()` calls in `candidate`. Primary candidates of one
    /// rank beat the same others, so they share it.
    pub(super) fn continuation_name(&self, candidate: &Candidate) -> Ident {
        match self.method_of(candidate).options.role {
            Role::Around => self.hidden_name(&format!("within{}", candidate.method)),
            _ => self.hidden_name(&format!("below{}", candidate.rank)),
        }
    }

    /// The name of the function for the whole call, if there are `around` methods.
    pub(super) fn outermost_name(&self) -> Option<Ident> {
        self.has_around_methods().then(|| self.hidden_name("around"))
    }

    fn has_around_methods(&self) -> bool {
        self.methods_with(Role::Around).next().is_some()
    }

    /// Whether an `around` method or a decorator stands between a caller and the choice.
    pub(super) fn is_choice_wrapped(&self) -> bool {
        self.has_around_methods() || self.declared().may_be_wrapped()
    }

    /// Whether `try_call!` would ask a guard that the call then asks again. What wraps the choice
    /// cannot hand an error back, so `try_call!` has to choose ahead of it.
    pub(super) fn chooses_twice_when_tried(&self) -> bool {
        let mut primaries = self.methods_with(Role::Primary);
        self.is_choice_wrapped()
            && primaries.any(|method| self.methods[method].options.guard.is_some())
    }

    /// For generated code, which names the declaration and all its methods.
    pub(super) fn allow_deprecated(&self) -> Option<Attribute> {
        let functions = self.methods.iter().map(|method| &method.function).chain([self.declared()]);
        attributes::allow_deprecated(functions.flat_map(|function| &function.attrs))
    }

    /// A private function with the signature of `like`, whose parameters are named by [`argument`].
    pub(super) fn hidden_function(
        &self,
        name: Ident,
        like: &Function,
        body: TokenStream,
    ) -> Function {
        let mut sig = like.forwarding().sig;
        sig.ident = name;
        sig.abi = None;
        sig.constness = None;
        let mut attrs: Vec<Attribute> = self.allow_deprecated().into_iter().collect();
        attrs.push(allow_clippy());
        attrs.push(parse_quote!(#[inline(always)]));
        if !like.is_async() {
            attrs.push(parse_quote!(#[track_caller]));
        }
        let mut function =
            Function { attrs, vis: Visibility::Inherited, sig, body: Some(Body::new(body)) };
        for (index, param) in function.params_mut().enumerate() {
            let name = argument(index);
            *param.pat = parse_quote!(#name);
        }
        function
    }

    /// A hidden function that only looks at the arguments of `like`, and returns `output`. It takes a
    /// shared reference to each, and is neither `async` nor `unsafe`.
    pub(super) fn query_function(
        &self,
        name: Ident,
        like: &Function,
        output: &TokenStream,
        body: TokenStream,
    ) -> Function {
        let mut like = like.clone();
        like.sig.asyncness = None;
        like.sig.safety = Safety::Default;
        like.sig.output = parse_quote!(-> #output);
        for input in &mut like.sig.inputs {
            match input {
                FnArg::Typed(param) => *param.ty = shared_type(&param.ty),
                FnArg::Receiver(Receiver { self_token, .. }) => *input = parse_quote!(&#self_token),
            }
        }
        self.hidden_function(name, &like, body)
    }

    /// A hidden function with the declared parameters, as a caller.
    pub(super) fn hidden_caller(&self) -> Caller<'_> {
        let names = (0..self.declared().params().count()).map(argument).collect();
        Caller { function: self.declared(), names }
    }

    /// Hands all arguments of `caller` on to the hidden function `name`, and after them `choice`.
    pub(super) fn forward_to(
        &self,
        name: &Ident,
        caller: &Caller,
        choice: Option<&Ident>,
    ) -> TokenStream {
        let path = self.hidden_path(name, caller);
        let args = all_arguments(caller.function, &caller.names);
        caller.function.complete_call(quote!(#path(#(#args,)* #choice)))
    }

    /// Calls the [query function](Self::query_function) `role` on the arguments of `caller`, and after
    /// them `choice`.
    pub(super) fn query(&self, role: &str, caller: &Caller, choice: Option<&Ident>) -> TokenStream {
        let path = self.hidden_path(&self.hidden_name(role), caller);
        let args = typed_arguments(caller.function, &caller.names);
        let args = args.iter().map(|(value, ty)| shared(value, ty));
        quote!(#path(#(#args,)* #choice))
    }

    /// Chooses the primary method, and runs it with those `before` and `after` it.
    pub(super) fn choose_and_run(&self, caller: &Caller) -> TokenStream {
        let choice = names::local("choice");
        let choose = self.query("choose", caller, None);
        let run = self.forward_to(&self.hidden_name("run"), caller, Some(&choice));
        quote!(let #choice = #choose; #run)
    }

    /// The path of a hidden function with the dispatcher's generics. One that `caller` has as an
    /// `impl Trait` is left to inference.
    fn hidden_path(&self, name: &Ident, caller: &Caller) -> TokenStream {
        let path = self.scope.path(name);
        let in_scope = caller.function.generic_arguments();
        let generics = self.declared().generic_arguments().into_iter();
        let generics =
            generics.map(|name| if in_scope.contains(&name) { quote!(#name) } else { quote!(_) });
        quote!(#path::<#(#generics),*>)
    }
}
