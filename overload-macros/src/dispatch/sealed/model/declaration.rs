//! The declaration of a sealed dispatcher.

use super::dispatched::Dispatched;
use super::method::Method;
use super::scope::{Scope, add_bounds_to_impl_trait};
use crate::dispatch::front::declaration::{
    CheckedDeclaration, FOR_CALLERS, bounds_of, unsized_bound,
};
use crate::dispatch::front::declaration_options::DeclarationOptions;
use crate::model::Function;
use crate::syntax::generics::{make_param_static, names_of};
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::Ident;
use quote::quote;
use syn::{Error, Type, TypeParamBound};

pub struct Declaration {
    /// The function as callers see it.
    pub written: Function,
    /// The same without [`FOR_CALLERS`], and with a name for each `impl Trait`.
    pub function: Function,
    pub dispatched: Vec<Dispatched>,
}

impl Declaration {
    pub fn new(
        scope: &Scope,
        options: DeclarationOptions,
        function: Function,
        methods: &[Method],
    ) -> syn::Result<Self> {
        check_signature(&function)?;
        let CheckedDeclaration { options, function: written, marked } =
            CheckedDeclaration::new(options, function, scope.placement())?;
        // There is no `..`, so that a new option does not compile until sealed dispatch handles it.
        let DeclarationOptions {
            arity,
            is_sealed: _,
            converts: _, // refused before this
            is_local: _, // no future is boxed, so each is `Send` if it can be
            swap,
        } = options;
        if let Some(swap) = swap {
            return Err(Error::new(swap.keyword.span(), "a sealed dispatcher cannot have `swap`"));
        }

        let mut function = written.clone();
        for name in FOR_CALLERS {
            function.take_param_attributes(name);
        }
        types::name_impl_traits(&mut function.sig);
        let dispatched = Dispatched::choose(scope, arity, &function, marked, methods)?;
        let mut declaration = Self { written, function, dispatched };
        declaration.make_type_parameters_static()?;
        Ok(declaration)
    }

    /// Only a `'static` type has a `TypeId`, so each dispatched type parameter gets that bound.
    fn make_type_parameters_static(&mut self) -> syn::Result<()> {
        for Dispatched { index, type_parameter, .. } in &self.dispatched {
            let Some(name) = type_parameter else { continue };
            if let Some(bound) = unsized_bound(&self.function.sig.generics, name) {
                let message = "a dispatched type parameter is sized, as a `dyn Trait` would hide its type and always reach the fallback: remove `?Sized`";
                return Err(Error::new_spanned(bound, message));
            }
            if self.bounds(name).iter().any(implies_static) {
                continue;
            }
            make_param_static(&mut self.function.sig.generics, name);
            make_param_static(&mut self.written.sig.generics, name);
            // As written, the type parameter may be an `impl Trait`.
            if let Some(param) = self.written.params_mut().nth(*index) {
                add_bounds_to_impl_trait(&mut param.ty, &quote!('static));
            }
        }
        Ok(())
    }

    pub fn has_type_parameter(&self) -> bool {
        self.dispatched.iter().any(|dispatched| !dispatched.is_enum())
    }

    pub fn has_fallback(&self) -> bool {
        self.function.body.is_some()
    }

    /// The position of the parameter at `index`, if it is dispatched.
    pub fn position_of(&self, index: usize) -> Option<usize> {
        self.dispatched.iter().position(|dispatched| dispatched.index == index)
    }

    /// The type of the parameter at `index` after `self`.
    pub fn parameter_type(&self, index: usize) -> &Type {
        &self.function.params().nth(index).expect("the parameters were counted").ty
    }

    /// Whether `name` is a generic parameter of the dispatcher that is not dispatched on.
    pub fn passes_through(&self, name: &Ident) -> bool {
        let is_dispatched =
            |dispatched: &Dispatched| dispatched.type_parameter.as_ref() == Some(name);
        names_of(&self.function.sig.generics).any(|param| param == name)
            && !self.dispatched.iter().any(is_dispatched)
    }

    /// The bounds of one of the dispatcher's type parameters, wherever they are written.
    pub fn bounds(&self, name: &Ident) -> Vec<TypeParamBound> {
        bounds_of(&self.function.sig.generics, name)
    }
}

fn implies_static(bound: &TypeParamBound) -> bool {
    mentions(bound, "Any")
        || matches!(bound, TypeParamBound::Lifetime(lifetime) if lifetime.ident == "static")
}

fn check_signature(function: &Function) -> syn::Result<()> {
    if let Some(token) = &function.sig.constness {
        let message = "a dispatcher cannot be `const`: a constant can neither compare types nor call a trait's methods";
        return Err(Error::new_spanned(token, message));
    }
    if mentions(&function.sig.output, "impl") {
        let message = "each method would return a type of its own, so a dispatcher cannot return `impl Trait`: name the type, or use `Box<dyn Trait>`";
        return Err(Error::new_spanned(function.output(), message));
    }
    Ok(())
}
