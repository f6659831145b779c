//! The public function, and the *worker* that `try_call!` and `shortcut_call!` share.
//!
//! ```text
//! fn show(value: &dyn Any) -> String {
//!     /* see `arguments` */
//!     let (arguments, thunk, target) = handle.select(arguments, inputs);
//!     thunk(arguments.., target)
//! }
//! fn worker<Mode: CallMode>(mode: Mode, value: &dyn Any) -> Mode::Output<String> {
//!     /* see `arguments` */
//!     let (arguments, thunk, target) = match Mode::select(mode, handle, arguments, inputs) {
//!         Ok(it) => it,
//!         Err(it) => return Mode::fail(it),
//!     };
//!     Mode::succeed(thunk(arguments.., target))
//! }
//! ```
//!
//! A decorator wraps only the public function. So where there may be one, the worker only calls that,
//! and `try_call!` has a function of its own, which first checks that the call would succeed.

use super::arguments::{Arguments, Purpose};
use super::model::{Declaration, Location};
use crate::calls::{self, FunctionKind, list};
use crate::dispatch::front::interface::succeed;
use crate::dispatch::front::receiver;
use crate::model::{Body, Context, Forwarding, Function, attributes, names, order};
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Pat, Type, parse_quote};

/// A function with the declared parameters that hands them all on. Its body is yet to be replaced.
struct Forwarder {
    function: Function,
    /// The name of each parameter, `self` included.
    values: Vec<TokenStream>,
}

/// How a function asks the handle for the method.
enum Selection<'a> {
    OrPanic,
    /// Through the worker's `CallMode`. The tokens are the `R` of its `Output<R>`.
    ByMode(&'a TokenStream),
}

impl Declaration<'_> {
    pub(super) fn public_function(&self) -> Function {
        let Forwarder { mut function, values } = self.forwarder();
        let (statements, call) = self.dispatch(&values, &Selection::OrPanic);
        function.body = Some(Body::new(quote!(#statements #call)));

        // With defaults the parameters keep the user's tokens, and the body reads even an `_unused`.
        let has_defaults = self.function.first_default().is_some();
        let allowance =
            has_defaults.then(|| parse_quote!(#[allow(clippy::used_underscore_binding)]));
        let labels: Vec<&str> =
            self.dispatched.iter().map(|dispatched| dispatched.label.as_str()).collect();
        let register_as = match self.location {
            _ if self.block_generics().is_some() => None,
            Location::Free => Some(function.name()),
            _ => Some(format!("Type::{}", function.name())),
        };
        self.interface().public_function(function, allowance, &labels, register_as.as_deref())
    }

    /// The entry points of `try_call!`.
    pub(super) fn try_entries(&self, context: &mut Context) -> TokenStream {
        let Forwarder { mut function, values } = self.forwarder();
        let private = &self.paths.private;
        let mode = quote!(#private::Trying);
        let worker = self.worker_name();
        // Without decorators or defaults, the entry points need no function between them and the worker.
        if self.function.may_be_wrapped() {
            order::show_callers_signature(&mut function);
            let (statements, call) = self.check_then_call_public(&function, &values);
            let result = succeed(&function.output(), call);
            function.body = Some(Body::new(quote!(#statements #result)));
        } else if self.function.first_default().is_some() {
            receiver::restore(&mut function);
            let (this, others) = values.split_at(usize::from(function.receiver().is_some()));
            let generics = function.generic_arguments();
            let call = quote!(Self::#worker::<#(#generics,)* _>(#(#this,)* #mode, #(#others),*));
            function.body = Some(Body::new(function.complete_call(call)));
        } else {
            function.body = None;
        }
        let allowance = attributes::allow_deprecated(&self.function.attrs);
        let function = self.interface().try_function(function, self.hidden_name("try"), allowance);
        match function.body {
            Some(_) => calls::single(context, function, FunctionKind::Member),
            None => calls::entries_of_another(context, function, &worker, mode),
        }
    }

    /// It has the name of the one macro that calls it directly, as an error may quote that name.
    fn worker_name(&self) -> Ident {
        self.hidden_name("shortcut")
    }

    pub(super) fn worker(&self) -> Function {
        let Forwarder { mut function, values } = self.forwarder();
        receiver::restore(&mut function);
        let mode = names::local("mode");
        let body = if self.function.may_be_wrapped() {
            order::show_callers_signature(&mut function);
            let call = self.call_public(&function, &given_by_callers(&function, &values));
            quote!(let _ = #mode; #call)
        } else {
            let output = function.output();
            let is_never = types::is_never(&output);
            let result = if is_never { quote!(__Mode::Never) } else { output.into_token_stream() };
            function.set_output(Type::Verbatim(quote!(__Mode::Output<#result>)));
            let (statements, call) = self.dispatch(&values, &Selection::ByMode(&result));
            // Wrapping a call that never returns would be `unreachable_code`.
            let call = if is_never { call } else { quote!(__Mode::succeed::<#result>(#call)) };
            quote!(#statements #call)
        };
        function.body = Some(Body::new(body));
        function.take_param_attributes("default");

        // The mode's type has no lifetime here, where one would upset the result's elision.
        let private = &self.paths.private;
        function.sig.generics.params.push(parse_quote!(__Mode: #private::CallMode));
        let receivers = usize::from(function.receiver().is_some());
        function.sig.inputs.insert(receivers, parse_quote!(#mode: __Mode));

        let allowance = attributes::allow_deprecated(&self.function.attrs);
        self.interface().hide(&mut function, self.worker_name(), allowance);
        if !function.is_async() {
            function.attrs.push(parse_quote!(#[track_caller]));
        }
        function
    }

    fn forwarder(&self) -> Forwarder {
        let Forwarding { sig, this, mut args } = self.function.forwarding();
        let mut function = Function { sig, ..self.function.clone() };
        // A default may name other parameters, and finds them only under the user's own tokens.
        if self.function.first_default().is_some() {
            let params = function.params_mut().zip(self.function.params());
            for ((param, written), arg) in params.zip(&mut args) {
                let defaults = written.attrs.iter().filter(|attr| attributes::is(attr, "default"));
                param.attrs.extend(defaults.cloned());
                if let Pat::Ident(pattern) = &mut *param.pat
                    && let Some(name) = names::binding(&written.pat)
                {
                    pattern.ident = name.clone();
                    *arg = name.clone();
                }
            }
        }
        let this = this.iter().map(ToTokens::to_token_stream);
        let values = this.chain(args.iter().map(ToTokens::to_token_stream)).collect();
        Forwarder { function, values }
    }

    /// The statements that select the method for `values`, and the expression that then calls it.
    fn dispatch(&self, values: &[TokenStream], how: &Selection) -> (TokenStream, TokenStream) {
        let Arguments { statements, locals, slow_path_inputs } =
            self.prepare_arguments(values, Purpose::Call);
        let method = self.as_method(&self.function);
        let handle = &method.handle;
        let arguments = list(&locals);
        let selected = match how {
            Selection::OrPanic => quote!(#handle.select(#arguments, #slow_path_inputs)),
            // `?` would cost each dispatcher as much to compile as a plain function does.
            Selection::ByMode(output) => {
                let result = quote!(::core::result::Result);
                let mode = names::local("mode");
                let value = names::local("it");
                quote!(match __Mode::select(#mode, #handle, #arguments, #slow_path_inputs) {
                    #result::Ok(#value) => #value,
                    #result::Err(#value) => return __Mode::fail::<#output>(#value)
                })
            }
        };
        let thunk = names::local("thunk");
        let target = names::local("target");
        let statements = quote!(#statements let (#arguments, #thunk, #target) = #selected;);
        let call = method.call_thunk(&locals, &target);
        let call = if self.function.is_async() { quote!(#call.await) } else { call };
        (statements, call)
    }

    /// The call of the public function from `caller`, so that the decorators run.
    fn call_public(&self, caller: &Function, values: &[TokenStream]) -> TokenStream {
        let call = self.interface().call_public_function(caller, &self.public_path(), None, values);
        self.function.complete_call(call)
    }

    /// The statements that return the error which the public function would panic with, and the
    /// expression that then calls it. `values` are those of the declared parameters.
    fn check_then_call_public(
        &self,
        caller: &Function,
        values: &[TokenStream],
    ) -> (TokenStream, TokenStream) {
        let mut given = given_by_callers(caller, values);
        let check = if given.len() == values.len() {
            self.check_call(&mut given)
        } else {
            self.check_types(values)
        };
        (check, self.call_public(caller, &given))
    }

    /// A statement that returns the error of a call with `values`.
    ///
    /// A guard may read the values that are not dispatched, so the handle takes those and gives them
    /// back in new locals. `values` is changed to name these.
    fn check_call(&self, values: &mut [TokenStream]) -> TokenStream {
        let Arguments { statements, locals, slow_path_inputs } =
            self.prepare_arguments(values, Purpose::Check);
        let mut passed = Vec::new();
        for (index, local) in locals.iter().enumerate() {
            if self.dispatched_at(index).is_none() {
                values[index] = quote!(#local);
                passed.push(local);
            }
        }
        let method = self.as_method(&self.function);
        let handle = &method.handle;
        let witness = method.witness();
        let arguments = list(&locals);
        let found = names::local("found");
        quote! {
            let (#(#passed,)*) = {
                #statements
                let (#arguments, #found) = #handle.find(#arguments, #slow_path_inputs, #witness);
                #found?;
                (#(#passed.0,)*)
            };
        }
    }

    /// As [`Self::check_call`], but by the types alone. No guard can be asked where a decorator has yet
    /// to supply an argument.
    fn check_types(&self, values: &[TokenStream]) -> TokenStream {
        let mut only_dispatched = vec![quote!(()); values.len()];
        for dispatched in &self.dispatched {
            only_dispatched[dispatched.index] = values[dispatched.index].clone();
        }
        let Arguments { statements, locals, slow_path_inputs } =
            self.prepare_arguments(&only_dispatched, Purpose::Check);
        let method = self.as_method(&self.function);
        let handle = &method.handle;
        let witness = method.witness();
        let arguments = list(&locals);
        quote!({ #statements #handle.check_types(#arguments, #slow_path_inputs, #witness)?; })
    }
}

/// Those `values` that `caller` has as parameters. It lacks the ones that a decorator injects.
fn given_by_callers(caller: &Function, values: &[TokenStream]) -> Vec<TokenStream> {
    let is_given = |value: &&TokenStream| {
        let name = value.to_string();
        name == "self"
            || caller.params().any(|param| param.pat.to_token_stream().to_string() == name)
    };
    values.iter().filter(is_given).cloned().collect()
}
