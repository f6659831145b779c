//! The hidden functions that `try_call!` and `shortcut_call!` call in place of the declared one.

use super::{Declaration, quiet};
use crate::model::{Body, Forwarding, Function, attributes, names};
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Type, parse_quote};

impl Declaration<'_> {
    /// What `try_call!` calls.
    pub(super) fn trying(&self) -> Function {
        let (runtime, private, handle) =
            (&self.paths.runtime, &self.paths.private, self.target.handle());
        let ok = quote!(::core::result::Result::Ok);
        let mut twin = if self.is_wrapped() {
            let Forwarding { this, args, .. } = self.forwarding();
            let offset = usize::from(this.is_some());
            let names = self.dispatched.iter().map(|dispatched| &args[dispatched.index - offset]);
            let check = quote!(#handle.check([#(#private::peek(&*#names)),*])?;);
            self.calling_declared(|call| quote!(#check #ok(#call)))
        } else {
            let select = |pointers| quote!(#handle.try_select(#pointers)?);
            self.dispatching(select, |call| quote!(#ok(#call)))
        };
        let diverges = matches!(self.function.output(), Type::Never(_));
        let output = if diverges {
            parse_quote!(::core::convert::Infallible)
        } else {
            self.function.output()
        };
        twin.sig.output = parse_quote!(-> ::core::result::Result<#output, #runtime::DispatchError>);
        self.hide(&mut twin, "try");
        twin.attrs.extend(diverges.then(|| parse_quote!(#[allow(unreachable_code)])));
        twin
    }

    /// What `shortcut_call!` calls.
    pub(super) fn by_shortcut(&self) -> Function {
        let (runtime, handle) = (&self.paths.runtime, self.target.handle());
        let shortcut = names::local("shortcut");
        let mut twin = if self.is_wrapped() {
            self.calling_declared(|call| call)
        } else {
            let select = |pointers| quote!(#handle.select_by(&mut #shortcut, #pointers));
            self.dispatching(select, |call| call)
        };
        twin.take_param_attributes("default");
        // As a reference it would bring a lifetime, and upset the elision in the result.
        let param =
            parse_quote!(mut #shortcut: impl ::core::ops::DerefMut<Target = #runtime::Shortcut>);
        twin.sig.inputs.insert(usize::from(twin.receiver().is_some()), param);
        self.hide(&mut twin, "shortcut");
        twin.attrs.extend((!twin.is_async()).then(|| parse_quote!(#[track_caller])));
        twin.attrs.extend(self.is_wrapped().then(|| parse_quote!(#[allow(unused_mut)])));
        twin
    }

    fn hide(&self, twin: &mut Function, role: &str) {
        (twin.sig.ident, twin.sig.abi) = (self.target.hidden_name(role), None);
        twin.vis = self.hidden_visibility();
        twin.attrs = vec![parse_quote!(#[doc(hidden)]), parse_quote!(#[inline]), quiet()];
        let attrs = &self.function.attrs;
        twin.attrs.extend(attrs.iter().filter(|attr| attributes::is(attr, "deprecated")).cloned());
        twin.attrs.extend(attributes::allow_deprecated(attrs));
    }

    /// A twin that makes the plain call, so that decorators run. `body` gets that call.
    fn calling_declared(&self, body: impl FnOnce(TokenStream) -> TokenStream) -> Function {
        let Forwarding { sig, this, args } = self.forwarding();
        let (runtime, name, declared) = (&self.paths.runtime, &sig.ident, self.declared());
        let call = match (this, self.function.first_default()) {
            (Some(this), Some(_)) => quote!(#runtime::call!(#this.#name(#(#args),*))),
            (Some(this), None) => quote!(#declared(#this, #(#args),*)),
            (None, Some(_)) => quote!(#runtime::call!(#declared(#(#args),*))),
            (None, None) => quote!(#declared(#(#args),*)),
        };
        let body = Some(Body::new(body(self.function.complete_call(call))));
        Function { sig, body, ..self.function.clone() }
    }
}
