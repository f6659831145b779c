//! How the hidden functions of a sealed dispatcher are declared, and how they call each other.

use super::arguments::{argument, each_argument, looked_at, shared_type};
use super::method::Method;
use super::set::Set;
use crate::dispatch::front::method_options::Role;
use crate::model::{Body, Function, attributes, names};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{Attribute, FnArg, Visibility, parse_quote};

/// Generated functions repeat a signature that has been linted where the user wrote it.
fn quiet() -> Attribute {
    parse_quote!(#[allow(clippy::all, clippy::pedantic, clippy::nursery)])
}

/// The parameters of `function` as shared references, for a function that only looks at them.
pub fn looking(function: &Function) -> Function {
    let mut function = function.clone();
    (function.sig.asyncness, function.sig.safety) = (None, syn::Safety::Default);
    for input in &mut function.sig.inputs {
        match input {
            FnArg::Typed(param) => *param.ty = shared_type(&param.ty),
            FnArg::Receiver(syn::Receiver { self_token, .. }) => {
                *input = parse_quote!(&#self_token)
            }
        }
    }
    function
}

impl Set<'_> {
    pub fn declared(&self) -> &Function {
        &self.declaration.function
    }

    pub fn allowances(&self) -> impl Iterator<Item = Attribute> {
        let functions = self.methods.iter().map(|method| &method.function).chain([self.declared()]);
        attributes::allow_deprecated(functions.flat_map(|it| &it.attrs))
            .into_iter()
            .chain([quiet()])
    }

    /// A private function with the signature of `like`, whose parameters are named by [`argument`].
    pub fn private_function(&self, name: Ident, like: &Function, body: TokenStream) -> Function {
        let mut sig = like.forwarding().sig;
        (sig.ident, sig.abi, sig.constness) = (name, None, None);
        let mut attrs: Vec<Attribute> = self.allowances().collect();
        attrs.push(parse_quote!(#[inline(always)]));
        attrs.extend((!like.is_async()).then(|| parse_quote!(#[track_caller])));
        let mut function =
            Function { attrs, vis: Visibility::Inherited, sig, body: Some(Body::new(body)) };
        for (index, param) in function.params_mut().enumerate() {
            let name = argument(index);
            *param.pat = parse_quote!(#name);
        }
        function
    }

    /// The path of a hidden function with the dispatcher's generics, from a function that has `own`.
    fn sibling(&self, name: &Ident, own: &Function) -> TokenStream {
        let (path, own) = (self.home.path(name), own.generic_arguments());
        let all = self.declared().generic_arguments().into_iter();
        let generics = all.map(|it| if own.contains(&it) { quote!(#it) } else { quote!(_) });
        quote!(#path::<#(#generics),*>)
    }

    /// Hands all arguments of `own`, which are `values`, on to the hidden function `name`.
    pub fn hand_on(
        &self,
        name: &Ident,
        choice: Option<&Ident>,
        own: &Function,
        values: &[Ident],
    ) -> TokenStream {
        let (path, args) = (self.sibling(name, own), each_argument(own, values, |value, _| value));
        own.complete_call(quote!(#path(#(#args,)* #choice)))
    }

    /// Calls the hidden function `role`, which only looks at the arguments.
    pub fn ask(
        &self,
        role: &str,
        choice: Option<&Ident>,
        own: &Function,
        values: &[Ident],
    ) -> TokenStream {
        let (path, args) =
            (self.sibling(&self.hidden(role), own), each_argument(own, values, looked_at));
        quote!(#path(#(#args,)* #choice))
    }

    /// Chooses the primary method, and runs it with those `before` and `after` it.
    pub fn choose_and_run(&self, own: &Function, values: &[Ident]) -> TokenStream {
        let (choice, choose) = (names::local("choice"), self.ask("choose", None, own, values));
        let run = self.hand_on(&self.hidden("run"), Some(&choice), own, values);
        quote!(let #choice = #choose; #run)
    }

    /// The name of the function for the whole call, if there are `around` methods.
    pub fn outermost(&self) -> Option<Ident> {
        let is_around = |method: &Method| method.options.role == Role::Around;
        self.methods.iter().any(is_around).then(|| self.hidden("around"))
    }

    /// Whether `try_call!` would ask a guard that the call then asks again. An `around` method or a
    /// decorator stands between the two, and neither can hand an error back.
    pub fn chooses_twice_when_tried(&self) -> bool {
        let is_guarded =
            |it: &Method| it.options.role == Role::Primary && it.options.guard.is_some();
        self.methods.iter().any(is_guarded)
            && (self.outermost().is_some() || self.declared().may_be_wrapped())
    }

    pub fn arguments(&self) -> Vec<Ident> {
        (0..self.declared().params().count()).map(argument).collect()
    }
}
