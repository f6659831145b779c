//! The declaration of a sealed dispatcher.
//!
//! Trusted: it must refuse a macro in the types that a `borrowed` dispatcher casts (see `emit::retype`).

use super::dispatched::Dispatched;
use super::method::Method;
use super::scope::Scope;
use super::selection;
use crate::dispatch::front::declaration::{
    CheckedDeclaration, FOR_CALLERS, bounds_of, unsized_bound,
};
use crate::dispatch::front::declaration_options::DeclarationOptions;
use crate::dispatch::front::swap::Swap;
use crate::model::{Function, attributes};
use crate::syntax::generics::{make_param_static, names_of};
use crate::syntax::tokens::{has_macro, mentions};
use crate::syntax::types::{self, Substitute};
use proc_macro2::Ident;
use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{Error, Type, TypeParamBound, parse_quote};

pub struct Declaration {
    /// The function as callers see it.
    pub written: Function,
    /// The same without [`FOR_CALLERS`], and with a name for each `impl Trait`.
    pub function: Function,
    pub dispatched: Vec<Dispatched>,
    pub swap: Option<Swap>,
    /// Whether it has the option `borrowed`.
    pub is_borrowed: bool,
    /// The dispatched type parameters that must be `'static`.
    static_parameters: Vec<Ident>,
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
            conversion: _, // refused before this
            is_local: _,   // no future is boxed, so each is `Send` if it can be
            swap,
            borrowed,
        } = options;

        let variadic =
            written.params().find_map(|param| attributes::find(&param.attrs, "variadic"));
        if let Some(attr) = variadic {
            let message =
                "a dispatcher cannot be variadic: remove this, and pass a slice or a `Vec`";
            return Err(Error::new_spanned(attr, message));
        }

        let mut function = written.clone();
        for name in FOR_CALLERS {
            function.take_param_attributes(name);
        }
        let impl_traits = types::name_impl_traits(&mut function.sig);
        let dispatched = selection::choose(scope, arity, &function, &marked, methods)?;
        if let Some(swap) = &swap {
            let receivers = usize::from(function.receiver().is_some());
            let indices = dispatched.iter().map(|dispatched| dispatched.index + receivers);
            swap.check(&function, &indices.collect::<Vec<usize>>())?;
        }
        let is_borrowed = borrowed.is_some();
        let mut declaration = Self {
            written,
            function,
            dispatched,
            swap,
            is_borrowed,
            static_parameters: Vec::new(),
        };
        if is_borrowed {
            declaration.refuse_macros_beside_type_parameters()?;
        } else {
            declaration.make_type_parameters_static(methods, &impl_traits)?;
        }
        Ok(declaration)
    }

    /// Only a `'static` type has a `TypeId`, so each dispatched type parameter gets that bound.
    /// `impl_traits` are the names of those that are written as `impl Trait`.
    fn make_type_parameters_static(
        &mut self,
        methods: &[Method],
        impl_traits: &[Ident],
    ) -> syn::Result<()> {
        for dispatched in &self.dispatched {
            let Some(name) = &dispatched.type_parameter else { continue };
            // A nested one passes through until a method writes a class for it.
            let takes_any = |method: &Method| {
                let class = dispatched.nested_class_in(method);
                !method.is_symmetric() && class.is_none_or(|class| method.takes_any_type(class))
            };
            if dispatched.is_nested() && methods.iter().all(takes_any) {
                continue;
            }
            if let Some(bound) = unsized_bound(&self.function.sig.generics, name)
                && !self.may_be_unsized(name)
            {
                let message = "a `dyn Trait` would hide its type and always reach the fallback: remove `?Sized`; or, to go by `str` and slices, add `+ 'static` or the option `borrowed`";
                return Err(Error::new_spanned(bound, message));
            }
            self.static_parameters.push(name.clone());
            if self.bounds(name).iter().any(implies_static) {
                continue;
            }
            make_param_static(&mut self.function.sig.generics, name);
            make_param_static(&mut self.written.sig.generics, name);
            if impl_traits.contains(name) {
                let ty = self.with_impl_traits(self.parameter_type(dispatched.index), impl_traits);
                if let Some(param) = self.written.params_mut().nth(dispatched.index) {
                    *param.ty = ty;
                }
            }
        }
        Ok(())
    }

    /// `ty` with `impl Trait` again for each of the type parameters `names`, with its present bounds.
    fn with_impl_traits(&self, ty: &Type, names: &[Ident]) -> Type {
        let mut ty = ty.clone();
        // The bounds of a later one may name an earlier one.
        for name in names.iter().rev() {
            let bounds = self.bounds(name);
            let with = parse_quote!((impl #(#bounds)+*));
            Substitute { name: &name.to_string(), with: &with }.visit_type_mut(&mut ty);
        }
        ty
    }

    /// The cast of a `borrowed` dispatcher repeats these types, and a macro could give each copy
    /// another lifetime.
    fn refuse_macros_beside_type_parameters(&self) -> syn::Result<()> {
        let mut types = self.function.parameter_types();
        types.push(self.function.output());
        for name in self.dispatched.iter().flat_map(|dispatched| &dispatched.type_parameter) {
            let mut cast = types.iter().filter(|ty| mentions(ty, &name.to_string()));
            let bounds = self.bounds(name);
            let in_type = cast.find(has_macro).map(|ty| quote!(#ty));
            let in_bound = bounds.iter().find(has_macro).map(|bound| quote!(#bound));
            if let Some(culprit) = in_type.or(in_bound) {
                let message = format!(
                    "in a `borrowed` dispatcher, no macro may stand in one type with `{name}`, or in its bounds: write a type alias"
                );
                return Err(Error::new_spanned(culprit, message));
            }
        }
        Ok(())
    }

    /// Whether the dispatched type parameter `name` may have `?Sized`. The user has to ask for that, as
    /// a bare `T: Any + ?Sized` suggests that a `&dyn Any` goes by the type behind it.
    pub fn may_be_unsized(&self, name: &Ident) -> bool {
        self.is_borrowed || self.bounds(name).iter().any(is_static_bound)
    }

    /// Whether the dispatched type parameter `name` must be `'static`.
    pub fn is_static(&self, name: &Ident) -> bool {
        self.static_parameters.contains(name)
    }

    pub fn has_type_parameter(&self) -> bool {
        self.dispatched.iter().any(|dispatched| !dispatched.is_enum())
    }

    pub fn has_fallback(&self) -> bool {
        self.function.body.is_some()
    }

    /// The position of the parameter at `index`, if it is dispatched.
    pub fn position_of(&self, index: usize) -> Option<usize> {
        self.dispatched
            .iter()
            .position(|dispatched| dispatched.index == index && !dispatched.is_nested())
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
    mentions(bound, "Any") || is_static_bound(bound)
}

fn is_static_bound(bound: &TypeParamBound) -> bool {
    matches!(bound, TypeParamBound::Lifetime(lifetime) if lifetime.ident == "static")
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
