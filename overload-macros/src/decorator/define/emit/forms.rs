//! Puts one form of a decorator together: its parameters, its generics and its body.

use super::derived_async;
use super::hidden_types::HiddenTypes;
use super::own_params::pack_own_params;
use crate::calls::{PackedParams, slots::Labels};
use crate::decorator::define::body::{Form, follow_call};
use crate::decorator::define::call_type::CallTypes;
use crate::decorator::define::options::Options;
use crate::decorator::protocol::support;
use crate::decorator::turbofish;
use crate::model::reading::reads;
use crate::model::{Body, Context, Function, names};
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::{PatType, parse_quote};

/// What the forms of one decorator share.
pub struct Forms<'a> {
    support: TokenStream,
    options: &'a Options,
    /// The types that name the decorator's own parameters in the error for a missing argument.
    labels: Labels,
}

impl<'a> Forms<'a> {
    pub fn new(context: &Context, function: &Function, options: &'a Options) -> Self {
        // Declared labels need a module, which cannot stand in an `impl`. A decorator with the
        // option `sync` may stand in one without saying so.
        let is_surely_free =
            !options.is_associated && (options.sync.is_none() || options.is_standard);
        let labels = if is_surely_free {
            // A sync and an async decorator may have the same name.
            let kind = if function.is_async() { "async" } else { "sync" };
            let module = format_ident!("__{kind}_{}", function.name());
            Labels::Declared { outer: TokenStream::new(), module, names: Vec::new() }
        } else {
            Labels::Spelled
        };
        Self { support: support(context), options, labels }
    }

    /// One form of the decorator `written`, without the user's attributes.
    pub fn write(&mut self, context: &mut Context, written: &Function, form: Form) -> Function {
        let support = &self.support;
        let mut function = self.starting_signature(written);
        // `check` has refused a decorator that lacks any of these three.
        let Some(mut body) = written.body.clone() else { return function };
        let Some(call) = function.params().next().cloned() else { return function };
        let Some(call_types) = CallTypes::of(&call.ty) else { return function };

        let inner_attrs = body.take_inner_attributes();
        let call_name = names::binding(&call.pat);
        let uses = follow_call(&context.runtime, self.options, call_name, body.tokens, form);
        let hidden = HiddenTypes { support, options: self.options, call: &call.ty, call_types };

        let pending_call = names::local("pending_call");
        let pending_type = hidden.pending_call(written, &uses, form);
        let PackedParams { param: own_params, statements: bind_own_params } =
            pack_own_params(context, &function, &call.ty, &mut self.labels);
        let receiver = function.receiver().into_iter();
        function.sig.inputs =
            parse_quote!(#(#receiver,)* #pending_call: #pending_type, #own_params);
        turbofish::pad_parameters(support, &mut function, self.options.earlier_type_count);
        hidden.append_type_parameters(&mut function.sig.generics, form);
        if form.is_async() {
            function.sig.asyncness.get_or_insert_default();
        }

        let user_code = Body { braces: body.braces, tokens: uses.body }.nested();
        let bind_call = bind_call(support, &call, &pending_call);
        // The call is bound last, so that it drops before the other parameters, unless one of their
        // defaults has to read it.
        let mut code = if call_name.is_some_and(|name| reads(&bind_own_params, name)) {
            quote!({ #bind_call #bind_own_params #user_code })
        } else {
            quote!({ #bind_own_params #bind_call #user_code })
        };
        if form == Form::DerivedAsync {
            code = derived_async::finish(&mut function, written, &hidden, uses.obstacle, code);
        }
        function.body = Some(Body { braces: body.braces, tokens: quote!(#(#inner_attrs)* #code) });
        function
    }

    /// The user's signature, with names for all that the hidden bounds have to repeat.
    fn starting_signature(&self, written: &Function) -> Function {
        let mut function = Function {
            attrs: Vec::new(),
            vis: written.vis.clone(),
            sig: written.sig.clone(),
            body: None,
        };
        // This turns `-> ()` into no result.
        function.set_output(written.output());
        // A bound cannot have the elided lifetimes or the `impl Trait` that `Call<..>` may have.
        types::name_elided_lifetimes(&mut function.sig);
        if written.params().next().is_some_and(|call| mentions(&call.ty, "impl")) {
            types::name_impl_traits(&mut function.sig);
        }
        #[cfg(feature = "caches")]
        super::key_shapes::add(&mut function.sig, self.options.is_standard);
        function
    }

    /// The module of the labels that the forms have used, if they need one.
    pub fn declare_labels(&self) -> Option<TokenStream> {
        let Labels::Declared { module, names, .. } = &self.labels else { return None };
        if names.is_empty() {
            return None;
        }
        let support = &self.support;
        Some(quote!(#support::__in_an_impl_give_the_decorator_the_option_associated! {
            mod #module { #(pub enum #names {})* }
        }))
    }
}

/// Binds the user's parameter `call` to a value that has the methods to proceed.
///
/// `__Owner` is a type of this function alone, and is part of the key of `call.state()`. Without
/// it, a decorator would share its state with one that it hands its call to.
fn bind_call(support: &TokenStream, call: &PatType, pending_call: &Ident) -> TokenStream {
    let PatType { attrs, pat, .. } = call;
    quote! {
        #(#attrs)* let #pat = #support::BoundCall(#pending_call, { struct __Owner; __Owner });
    }
}
