//! The declared function, and its twins that `try_call!` and `shortcut_call!` call in its place.

use super::dispatched::Form;
use super::model::{Declaration, Home, quiet};
use crate::calls::list;
use crate::dispatch::front::docs;
use crate::model::{Body, Forwarding, Function, attributes, names, order};
use crate::syntax::pointers::Pointer;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Pat, Type, parse_quote};

/// The arguments of a call, ready for the handle.
struct Held {
    statements: TokenStream,
    /// The locals that hold them.
    locals: Vec<Ident>,
    /// The runtime's `Extras`.
    extras: TokenStream,
}

impl Declaration<'_> {
    pub(super) fn interface(&self) -> Function {
        let mut interface =
            self.dispatching(|handle, arguments| quote!(#handle.select(#arguments)), |it| it);
        interface.attrs = attributes::without_expectations(&interface.attrs);
        // With braces of ours, rustc would take the function for generated and not say it is unused.
        let braces = syn::token::Brace(self.function.sig.ident.span());
        interface.body.iter_mut().for_each(|body| body.braces = braces);
        let has = |name| self.function.attrs.iter().any(|attr| attributes::is(attr, name));
        let is_exported = ["no_mangle", "export_name", "unsafe"].into_iter().any(has);
        if !has("inline") && !is_exported {
            interface.attrs.push(parse_quote!(#[inline]));
        }
        if self.function.first_default().is_some() {
            interface.attrs.push(parse_quote!(#[allow(clippy::used_underscore_binding)]));
        }
        let can_track = !self.function.is_async() && self.function.sig.abi.is_none();
        if can_track && !has("track_caller") && !self.function.may_be_wrapped() {
            interface.attrs.push(parse_quote!(#[track_caller]));
        }
        order::show_callers_signature(&mut interface);
        let labels: Vec<&str> = self.dispatched.iter().map(|it| it.label.as_str()).collect();
        let owner = if matches!(self.home, Home::Free) { "" } else { "Type::" };
        let target = self.generic_block().is_none().then(|| format!("{owner}{}", interface.name()));
        interface.attrs.extend(docs::note(&interface, &labels, target.as_deref()));
        interface
    }

    /// What `try_call!` calls.
    pub(super) fn trying(&self) -> Function {
        let (runtime, ok) = (&self.paths.runtime, quote!(::core::result::Result::Ok));
        let mut as_called = self.function.clone();
        order::show_callers_signature(&mut as_called);
        // An `Ok` around a call that never returns would be `unreachable_code`.
        let diverges = matches!(as_called.output(), Type::Never(_));
        let succeed = |call: TokenStream| if diverges { call } else { quote!(#ok(#call)) };
        let mut twin = if self.function.may_be_wrapped() {
            self.calling_declared(true, succeed)
        } else {
            // `?` would cost each dispatcher as much to compile as a plain function does.
            let (it, err) = (names::local("it"), quote!(::core::result::Result::Err));
            let arms = quote!(#ok(#it) => #it, #err(#it) => return #err(#it));
            self.dispatching(
                |handle, arguments| quote!(match #handle.try_select(#arguments) { #arms }),
                succeed,
            )
        };
        let output =
            if diverges { parse_quote!(::core::convert::Infallible) } else { twin.output() };
        twin.sig.output = parse_quote!(-> ::core::result::Result<#output, #runtime::DispatchError>);
        self.hide(&mut twin, "try");
        twin
    }

    /// What `shortcut_call!` calls.
    pub(super) fn by_shortcut(&self) -> Function {
        let (runtime, shortcut) = (&self.paths.runtime, names::local("shortcut"));
        let mut twin = if self.function.may_be_wrapped() {
            self.calling_declared(false, |call| call)
        } else {
            self.dispatching(
                |handle, arguments| quote!(#handle.select_by(&mut #shortcut, #arguments)),
                |call| call,
            )
        };
        twin.take_param_attributes("default");
        // As a reference it would bring a lifetime, and upset the elision in the result.
        let mutable = (!self.function.may_be_wrapped()).then(|| quote!(mut));
        let param = parse_quote!(#mutable #shortcut: impl ::core::ops::DerefMut<Target = #runtime::Shortcut>);
        twin.sig.inputs.insert(usize::from(twin.receiver().is_some()), param);
        self.hide(&mut twin, "shortcut");
        twin.attrs.extend((!twin.is_async()).then(|| parse_quote!(#[track_caller])));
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

    /// The declared parameters. Defaults may name them, so with those they keep the user's tokens.
    fn forwarding(&self) -> (Function, Vec<TokenStream>) {
        let Forwarding { sig, this, mut args } = self.function.forwarding();
        let mut declared = Function { sig, ..self.function.clone() };
        let inputs = declared.params_mut();
        let written = self.function.params().filter(|_| self.function.first_default().is_some());
        for ((input, arg), written) in inputs.zip(&mut args).zip(written) {
            input
                .attrs
                .extend(written.attrs.iter().filter(|it| attributes::is(it, "default")).cloned());
            if let (Pat::Ident(pattern), Some(name)) =
                (&mut *input.pat, names::binding(&written.pat))
            {
                (pattern.ident, *arg) = (name.clone(), name.clone());
            }
        }
        let values =
            this.iter().map(|this| quote!(#this)).chain(args.iter().map(|arg| quote!(#arg)));
        (declared, values.collect())
    }

    /// Erases the dispatched `values`, or with `only_peeks` borrows them to ask about a call.
    fn hold(&self, values: &[TokenStream], only_peeks: bool) -> Held {
        let (private, none) = (&self.paths.private, quote!(::core::option::Option::None));
        let (mut statements, mut locals, mut scratches) =
            (TokenStream::new(), Vec::new(), Vec::new());
        for (index, value) in values.iter().enumerate() {
            let [local, slot, space, temporary] = ["argument", "slot", "space", "temporary"]
                .map(|it| names::local(&format!("{it}{index}")));
            locals.push(local.clone());
            let Some((at, dispatched)) = self.at(index) else {
                statements.extend(quote!(let #local = #private::Passed(#value);));
                continue;
            };
            let (erased, mut value) = (self.erased(&dispatched.form), value.clone());
            let mut how = if only_peeks { quote!(peek) } else { quote!(erase) };
            match dispatched.form {
                Form::Generic { pointer: None, .. } if only_peeks => {
                    statements.extend(quote!(let #slot: &(#erased) = &#value;));
                    (how, value) = (quote!(peek_in_place), quote!(*#slot));
                }
                Form::Generic { pointer: None, .. } => {
                    statements.extend(quote!(let mut #slot = #none;));
                    value = quote!(#private::InPlace::<#erased>::new(#value, &mut #slot, |__value| __value));
                }
                Form::Generic { pointer: Some(pointer), .. } => {
                    let mutable = (pointer == Pointer::Exclusive).then(|| quote!(mut));
                    statements.extend(quote!(let #slot: &#mutable (#erased) = #value;));
                    value = quote!(#slot);
                }
                Form::Object { is_counted, .. } => {
                    let within = is_counted.then(|| quote!(*));
                    statements
                        .extend(self.upcast(&dispatched.form, &quote!(&raw const *#within #value)));
                }
                Form::Unknown { .. } => {}
            }
            let (borrow, form) = (only_peeks.then(|| quote!(&)), self.spelled(&dispatched.form));
            let held = quote!(#private::#how::<_, #form, #at>(#borrow #value));
            statements.extend(if self.converts(index) {
                scratches
                    .push(quote!(#private::ConversionSlot::serve(&mut #temporary, &mut #local)));
                quote! {
                    let mut #space = #private::ConversionBuffer::EMPTY;
                    let mut #temporary = #private::ConversionSlot::new(&mut #space);
                    let mut #local = #held;
                }
            } else {
                scratches.push(none.clone());
                quote!(let #local = #held;)
            });
        }
        if !self.options.converts && !self.is_generic() {
            return Held { statements, locals, extras: quote!(#private::SlowPathInputs::none()) };
        }
        let (instance, generics) =
            (self.target.hidden("introduce"), self.function.generic_arguments());
        let instance = match self.is_generic() {
            true => quote!(::core::option::Option::Some(#instance::<#(#generics),*>)),
            false => none,
        };
        let all = names::local("scratches");
        statements.extend(quote!(let mut #all = [#(#scratches),*];));
        Held {
            statements,
            locals,
            extras: quote!(#private::SlowPathInputs { scratches: &mut #all, instance: #instance }),
        }
    }

    /// A function with the declared parameters. `select` makes an expression of the handle and of
    /// what that takes, and `finish` a result of the call.
    fn dispatching(
        &self,
        select: impl Fn(&TokenStream, TokenStream) -> TokenStream,
        finish: impl Fn(TokenStream) -> TokenStream,
    ) -> Function {
        let ((declared, values), method) = (self.forwarding(), self.method(&self.function));
        let Held { statements, locals, extras } = self.hold(&values, false);
        let (all, [thunk, step]) = (list(&locals), ["thunk", "target"].map(names::local));
        let (selected, call) =
            (select(&method.handle, quote!(#all, #extras)), method.call_thunk(&locals, &step));
        let result = finish(if self.function.is_async() { quote!(#call.await) } else { call });
        let body = quote!(#statements let (#all, #thunk, #step) = #selected; #result);
        Function { body: Some(Body::new(body)), ..declared }
    }

    /// A twin that makes the plain call, so that decorators run. If it `checks`, it first returns the
    /// error that the call would fail with. `finish` makes a result of the call.
    fn calling_declared(
        &self,
        checks: bool,
        finish: impl FnOnce(TokenStream) -> TokenStream,
    ) -> Function {
        let (mut called, all) = self.forwarding();
        // An arrow or `#[inject]` gives callers another signature than the methods have.
        order::show_callers_signature(&mut called);
        let is_given = |value: &TokenStream| {
            value.to_string() == "self"
                || called
                    .params()
                    .any(|it| it.pat.to_token_stream().to_string() == value.to_string())
        };
        let mut values: Vec<TokenStream> =
            all.iter().filter(|value| is_given(value)).cloned().collect();
        let check = (checks && values.len() == all.len()).then(|| self.check(&mut values));

        let (runtime, name, declared) = (&self.paths.runtime, &called.sig.ident, self.declared());
        let call = match (called.receiver(), self.function.first_default(), &values[..]) {
            (Some(_), Some(_), [this, rest @ ..]) => {
                quote!(#runtime::call!(#this.#name(#(#rest),*)))
            }
            (None, Some(_), _) => quote!(#runtime::call!(#declared(#(#values),*))),
            _ => quote!(#declared(#(#values),*)),
        };
        let check = check.or_else(|| checks.then(|| self.check_types(&all)));
        let result = finish(self.function.complete_call(call));
        Function { body: Some(Body::new(quote!(#check #result))), ..called }
    }

    /// Returns the error of the call. Guards may read the other `values`, so those move to new locals.
    fn check(&self, values: &mut [TokenStream]) -> TokenStream {
        let Held { statements, locals, extras } = self.hold(values, true);
        let (method, found) = (self.method(&self.function), names::local("found"));
        let (handle, witness) = (&method.handle, method.witness());
        let passed = locals.iter().enumerate().filter(|(index, _)| self.at(*index).is_none());
        passed.clone().for_each(|(index, local)| values[index] = quote!(#local));
        let passed: Vec<&Ident> = passed.map(|(_, local)| local).collect();
        let all = list(&locals);
        quote! {
            let (#(#passed,)*) = {
                #statements
                let (#all, #found) = #handle.find(#all, #extras, #witness);
                #found?;
                (#(#passed.0,)*)
            };
        }
    }

    /// The same by the types alone, where a decorator has yet to supply an argument that a guard may read.
    fn check_types(&self, values: &[TokenStream]) -> TokenStream {
        let unit = |(index, value): (usize, &TokenStream)| {
            if self.at(index).is_some() { value.clone() } else { quote!(()) }
        };
        let Held { statements, locals, extras } =
            self.hold(&values.iter().enumerate().map(unit).collect::<Vec<_>>(), true);
        let (method, all) = (self.method(&self.function), list(&locals));
        let (handle, witness) = (&method.handle, method.witness());
        quote!({ #statements #handle.check_types(#all, #extras, #witness)?; })
    }
}
