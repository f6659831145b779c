//! The type of the function pointer that all methods of a dispatcher are called through.
//!
//! ```text
//! fn show(value: &dyn Any, depth: u8) -> String
//! // has the thunk type
//! for<'__0, '__call> fn(Argument<'__0, &'__0 dyn Any, Form<Object>, 0>, Passed<u8>, CallTarget<M>) -> String
//! ```
//!
//! Trusted: rustc checks each method and each call against this type, and the runtime trusts that all
//! of them saw the same one. So it must depend on nothing but the declaration, and each dispatched
//! argument must carry its own position.

use super::dispatched::Dispatched;
use super::form::Form;
use super::model::Declaration;
use crate::model::Function;
use crate::syntax::generics::{names_of, rename_lifetimes};
use crate::syntax::guesses::may_hide_a_lifetime;
use crate::syntax::pointers::{self, Pointer};
use crate::syntax::spans::{generated, generated_tokens, respan};
use crate::syntax::tokens::mentions;
use crate::syntax::types::{self, Substitute};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::visit_mut::VisitMut;
use syn::{ReturnType, Type, TypeReference, parse_quote};

/// Whether the generics of the function and of the thunk can be named where a type is written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Generics {
    InScope,
    /// `'static` stands in for the lifetime of the call, and `()` for a type parameter.
    OutOfScope,
}

impl Declaration<'_> {
    pub(super) fn thunk_type(&self) -> TokenStream {
        let private = &self.paths.private;
        let named = self.with_named_lifetimes();
        let types = named.parameter_types();
        let arguments =
            types.iter().enumerate().map(|(index, ty)| match self.dispatched_at(index) {
                Some(dispatched) => self.argument_type(dispatched, ty, Generics::InScope),
                None => quote!(#private::Passed<#ty>),
            });
        let lifetimes = named.sig.generics.lifetimes().map(|param| &param.lifetime);
        let binder = quote!(for<#(#lifetimes,)* '__call>);
        let target = quote!(#private::CallTarget<__Method>);
        let output = self.thunk_output(&named);
        if !named.is_async() {
            return quote!(#binder fn(#(#arguments,)* #target) -> #output);
        }
        // The last parameter tells rustc that the arguments outlive the future.
        let captured = self.captured_types(&named);
        let is_send = self.is_send(&named);
        quote! {
            #binder fn(#(#arguments,)* #target, ::core::marker::PhantomData<&'__call (#(#captured,)* #output)>)
                -> #private::Pending<'__call, #output, #is_send>
        }
    }

    /// The thunk's types of the dispatched arguments, for where none of its generics is in scope.
    pub(super) fn argument_types_without_generics(&self) -> Vec<Type> {
        let named = self.with_named_lifetimes();
        let declared = named.parameter_types();
        let without_generics = |dispatched: &Dispatched| {
            let tokens =
                self.argument_type(dispatched, &declared[dispatched.index], Generics::OutOfScope);
            let mut ty = syn::parse2(tokens.clone()).unwrap_or(Type::Verbatim(tokens));
            rename_lifetimes(&mut ty, &named.sig.generics, "'static");
            ty
        };
        self.dispatched.iter().map(without_generics).collect()
    }

    /// The type of a dispatched argument as a thunk gets it. `ty` is the declared type, with no
    /// lifetime elided.
    fn argument_type(&self, dispatched: &Dispatched, ty: &Type, generics: Generics) -> TokenStream {
        let private = &self.paths.private;
        let Dispatched { index, position, form, .. } = dispatched;
        let pointer = pointers::pointee(ty).map(|(pointer, _)| pointer);
        let lifetime = match types::bare(ty) {
            Type::Reference(reference) => reference.lifetime.to_token_stream(),
            _ if pointer == Some(Pointer::Boxed) || generics == Generics::OutOfScope => {
                quote!('static)
            }
            _ => quote!('__call),
        };
        let erased = if generics == Generics::OutOfScope && self.is_exact() {
            Some(quote!(()))
        } else {
            self.erased_type(form)
        };
        let declared = match form {
            Form::Object { .. } => with_static_object(ty).into_token_stream(),
            Form::Generic { pointer: None, .. } => quote!(#private::InPlace<#lifetime, #erased>),
            Form::Generic { pointer: Some(Pointer::Shared), .. } => quote!(&#lifetime (#erased)),
            Form::Generic { .. } => quote!(&#lifetime mut (#erased)),
            Form::Unknown { .. } => {
                let form = self.probed_form(*index);
                let form = respan(quote!(#private::Probed<{ #form }>), ty.span());
                return quote!(#private::Argument<#lifetime, #ty, #form, #position>);
            }
        };
        let form = self.runtime_form(form);
        let argument = match pointer {
            // This type has no lifetime. Even `'static` would spoil the elision of the result's
            // lifetime from a parameter that hides one.
            Some(Pointer::Boxed) => quote!(OwnedArgument<#declared, #form, #position>),
            // Left to its default, rustc would work the carrier out at each mention of the thunk.
            Some(Pointer::Shared | Pointer::Exclusive) => {
                quote!(Argument<#lifetime, #declared, #form, #position, #private::BorrowedCarrier>)
            }
            Some(Pointer::Counted) | None => {
                quote!(Argument<#lifetime, #declared, #form, #position>)
            }
        };
        respan(quote!(#private::#argument), ty.span())
    }

    /// A constant expression for the form of the parameter at `index`, which only rustc can tell.
    ///
    /// A probe that fails would give an error at each use, so it stands once in a named constant. A
    /// generic `impl` cannot use its own constants in a type, and repeats the probe.
    fn probed_form(&self, index: usize) -> TokenStream {
        if self.block_generics().is_some() {
            return self.form_probe(index);
        }
        let name = self.form_constant_name(index);
        quote!(Self::#name)
    }

    /// The constants that [`Self::probed_form`] names.
    pub(super) fn form_constants(&self) -> TokenStream {
        let mut constants = TokenStream::new();
        for Dispatched { index, form, .. } in &self.dispatched {
            if matches!(form, Form::Unknown { .. }) && self.block_generics().is_none() {
                let name = self.form_constant_name(*index);
                let probe = self.form_probe(*index);
                constants.extend(quote!(const #name: ::core::primitive::u8 = #probe;));
            }
        }
        constants
    }

    fn form_constant_name(&self, index: usize) -> Ident {
        generated(&self.hidden_name(&format!("form{index}")))
    }

    fn form_probe(&self, index: usize) -> TokenStream {
        let private = &self.paths.private;
        let mut ty = self.function.parameter_types().swap_remove(index);
        let span = ty.span();
        rename_lifetimes(&mut ty, &self.function.sig.generics, "'static");
        if let Some(generics) = self.block_generics() {
            rename_lifetimes(&mut ty, generics, "'static");
        }
        let probe = quote!(<#private::Probe<#ty>>);
        let form = quote!(#private::form(#probe::MODE, #probe::SPECIAL, #probe::POINTS_TO_SEND, #probe::POINTS_TO_SYNC));
        respan(quote!({ use #private::ProbeDefaults as _; #form }), span)
    }

    /// The result of the thunk. `named` is the declared function with no lifetime elided.
    ///
    /// A lifetime may hide in the result, as in `Cow<str>`. The thunk has more lifetimes than the
    /// declaration, so elision could not choose among them. The result is therefore written as that of
    /// `fn(&'a ()) -> Result`, where `'a` is the one that elision gives in the declaration.
    fn thunk_output(&self, named: &Function) -> TokenStream {
        let output = named.output();
        match self.reference_with_elided_lifetime() {
            Some(reference) if may_hide_a_lifetime(&output) => {
                let runtime = &self.paths.runtime;
                // Rust 1.88 warns where a hidden lifetime gets a name, unless the type is generated.
                let output = generated_tokens(output.into_token_stream(), None);
                quote!(<fn(#reference) -> #output as #runtime::__private::overload::Function>::Output)
            }
            _ => output.into_token_stream(),
        }
    }

    /// `&'a ()`, if an elided lifetime in the declared result would be `'a`.
    fn reference_with_elided_lifetime(&self) -> Option<TypeReference> {
        let mut sig = self.function.sig.clone();
        sig.output = parse_quote!(-> &());
        types::name_elided_lifetimes(&mut sig);
        let ReturnType::Type(_, output) = sig.output else { return None };
        let Type::Reference(reference) = *output else { return None };
        let is_named = reference.lifetime.as_ref().is_some_and(|lifetime| lifetime.ident != "_");
        is_named.then_some(reference)
    }

    /// The types that the future of an async call holds: those of the parameters, with a boxed trait
    /// object for each type parameter that is dispatched on.
    fn captured_types(&self, named: &Function) -> Vec<Type> {
        let private = &self.paths.private;
        let mut types = named.parameter_types();
        for Dispatched { index, form, .. } in &self.dispatched {
            if let Form::Generic { object, name, .. } = form {
                let object = object.marked(&self.paths);
                let boxed = Type::Verbatim(quote!(#private::Box<#object>));
                Substitute { name: &name.to_string(), with: &boxed }
                    .visit_type_mut(&mut types[*index]);
            }
        }
        types
    }

    /// A constant for whether the future must be `Send`, which it must if all arguments are. No
    /// constant can ask that of a generic type, so those are left out.
    fn is_send(&self, named: &Function) -> TokenStream {
        if self.options.is_local {
            return quote!(false);
        }
        let mut generic_names: Vec<String> =
            names_of(&named.sig.generics).map(Ident::to_string).collect();
        let mut types = self.captured_types(named);
        if let Some(generics) = self.block_generics() {
            generic_names.push("Self".to_owned());
            generic_names.extend(names_of(generics).map(Ident::to_string));
            for ty in &mut types {
                rename_lifetimes(ty, generics, "'static");
            }
        }
        types.retain(|ty| generic_names.iter().all(|name| !mentions(ty, name)));
        for ty in &mut types {
            rename_lifetimes(ty, &named.sig.generics, "'static");
        }
        self.paths.probe(&quote!((#(#types,)*)), quote!(IS_SEND))
    }
}

/// `&dyn Trait` as `&(dyn Trait + 'static)`. It means just that if the trait extends `Any`. If it does
/// not, the bound spares the user further errors about lifetimes.
fn with_static_object(ty: &Type) -> Type {
    let mut ty = ty.clone();
    if pointers::object_lifetime(&ty).is_some() && matches!(types::bare(&ty), Type::Reference(_)) {
        pointers::set_object_lifetime(&mut ty, "'static");
    }
    ty
}
