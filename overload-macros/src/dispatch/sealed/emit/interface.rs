//! What callers see of a sealed dispatcher: the public function, and what the macros look for.
//!
//! ```text
//! pub fn area(shape: &Shape) -> u32 { let choice = choose(shape); run(shape, choice) }
//! pub enum area {}
//! impl area {
//!     pub fn __overload_try_function(shape: &Shape) -> Result<u32, DispatchError> {
//!         let choice = choose(shape);
//!         if choice.fails() { return Err(failure(shape, choice).into_error()); }
//!         Ok(run(shape, choice))
//!     }
//! }
//! ```

use super::arguments::{all_arguments, argument};
use super::hidden::Caller;
use crate::calls::{self, FunctionKind};
use crate::dispatch::front::declaration::{FOR_CALLERS, Placement};
use crate::dispatch::front::interface::succeed;
use crate::dispatch::lints::signature_lints;
use crate::dispatch::sealed::model::{Dispatched, Dispatcher};
use crate::model::{Body, Context, Function, attributes, names, order};
use crate::syntax::print::display;
use crate::syntax::spans::generated;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{Attribute, FnArg, parse_quote};

pub struct Expansion {
    /// What takes the place of the declaration.
    pub public_function: TokenStream,
    /// The items that the sealed item gains.
    pub hidden: TokenStream,
}

/// `decorators` are those of the fallback.
pub fn expand(
    context: &mut Context,
    dispatcher: &Dispatcher,
    decorators: Vec<Attribute>,
) -> syn::Result<Expansion> {
    let stages = dispatcher.stages(decorators)?;
    let public_function = dispatcher.public_function();
    let try_function = dispatcher.try_function();
    let try_function =
        try_function.map(|function| calls::single(context, function, FunctionKind::Member));
    let private = &dispatcher.scope.private;
    let refusals = dispatcher.refusals_of_open_dispatch();
    let members = quote!(#private::if_dispatch! { #try_function } #refusals);

    let hidden = if dispatcher.scope.placement() == Placement::Module {
        let name = generated(&public_function.sig.ident);
        let vis = public_function.generated_visibility();
        quote!(#stages #[doc(hidden)] #vis enum #name {} impl #name { #members })
    } else {
        quote!(#stages #members)
    };
    let public_function = dispatcher.interface().with_keyword_calls(context, public_function);
    Ok(Expansion { public_function, hidden })
}

impl Dispatcher<'_> {
    /// The declared function with a plain name for each parameter, and those names. Defaults and
    /// decorators may read the parameters, so these keep the user's tokens.
    fn forwarder(&self) -> (Function, Vec<Ident>) {
        let mut function = self.declaration.written.clone();
        let mut names = Vec::new();
        for (index, param) in function.params_mut().enumerate() {
            let name = names::binding(&param.pat).cloned().unwrap_or_else(|| argument(index));
            *param.pat = parse_quote!(#name);
            param.attrs.retain(|attr| FOR_CALLERS.iter().any(|name| attributes::is(attr, name)));
            names.push(name);
        }
        if let Some(FnArg::Receiver(receiver)) = function.sig.inputs.first_mut() {
            receiver.mutability = None;
        }
        (function, names)
    }

    fn public_function(&self) -> Function {
        let (mut function, names) = self.forwarder();
        let caller = Caller { function: &function, names };
        let body = match self.outermost_name() {
            Some(outermost) => self.forward_to(&outermost, &caller, None),
            None => self.choose_and_run(&caller),
        };
        function.body = Some(Body::new(body));
        let labels = self.declared().param_labels();
        let label = |dispatched: &Dispatched| {
            labels.get(dispatched.index).cloned().unwrap_or_else(|| display(&dispatched.ty))
        };
        let labels: Vec<String> = self.dispatched().iter().map(label).collect();
        let labels: Vec<&str> = labels.iter().map(String::as_str).collect();
        self.interface().public_function(function, Some(signature_lints()), &labels, None)
    }

    /// What `try_call!` calls. There is none where a decorator supplies an argument, as no choice can
    /// be made without that.
    fn try_function(&self) -> Option<Function> {
        let (mut function, names) = self.forwarder();
        let check =
            self.return_error_if_failed(&Caller { function: &function, names: names.clone() });
        order::show_callers_signature(&mut function);
        if function.params().count() < names.len() {
            return None;
        }
        let caller = Caller { function: &function, names };
        let public_call = self.call_public_function(&caller);
        let call = if self.is_choice_wrapped() {
            public_call
        } else {
            // The public function would be dead code if only `try_call!` used the dispatcher.
            let choice = names::local("choice");
            let run = self.forward_to(&self.hidden_name("run"), &caller, Some(&choice));
            quote!(if false { #public_call } else { #run })
        };
        let result = succeed(&function.output(), call);
        function.body = Some(Body::new(quote!(#check #result)));
        let name = self.name_for_macros("try");
        Some(self.interface().try_function(function, name, self.allow_deprecated()))
    }

    /// Statements that make the local `choice`, and return the error if that has failed.
    fn return_error_if_failed(&self, caller: &Caller) -> TokenStream {
        let private = &self.scope.private;
        let choice = names::local("choice");
        let choose = self.query("choose", caller, None);
        let failure = self.query("failure", caller, Some(&choice));
        let has_fallback = self.declaration.has_fallback();
        let check = quote! {
            let #choice = #choose;
            if #private::Choice::fails(&#choice, #has_fallback) {
                return ::core::result::Result::Err(#private::Failure::into_error(#failure));
            }
        };
        if !self.chooses_twice_when_tried() {
            return check;
        }
        // The call will ask the guards again, so they are asked here only if it might fail.
        let may_fail = self.query("risk", caller, None);
        quote!(if #may_fail { #check })
    }

    fn call_public_function(&self, caller: &Caller) -> TokenStream {
        let function = caller.function;
        let name = &function.sig.ident;
        let path = match self.scope.implemented_trait() {
            Some(implemented) => quote!(<Self as #implemented>::#name),
            None => self.scope.path(name),
        };
        let generics = function.generic_arguments();
        let turbofish = Some(quote!(::<#(#generics),*>));
        let args = all_arguments(function, &caller.names);
        let call = self.interface().call_public_function(function, &path, turbofish, &args);
        function.complete_call(call)
    }

    /// The items that `#[register]`, `add_method!` and `dispatcher!` look for in an open dispatcher.
    /// Without them rustc would say that an unknown name is missing. Here a bound words the error.
    fn refusals_of_open_dispatch(&self) -> TokenStream {
        let private = &self.scope.private;
        let vis = self.interface().hidden_visibility();
        let handle = self.name_for_macros("dispatcher");
        let source = self.name_for_macros("source");
        let mask = self.name_for_macros("mask");
        let refusal = quote! {
            <__State>() -> <#private::Sealed as #private::IsOpen<__State>>::Handle
            where #private::Sealed: #private::IsOpen<__State> { ::core::unreachable!() }
        };
        quote! {
            #[doc(hidden)] #vis fn #handle #refusal
            #[doc(hidden)] #vis fn #source #refusal
            #[doc(hidden)] #vis const #mask: ::core::primitive::u64 = 0;
        }
    }

    /// The name under which other macros look for the item that plays `role`.
    fn name_for_macros(&self, role: &str) -> Ident {
        generated(&self.interface().path().hidden_name(role))
    }
}
