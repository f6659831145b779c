//! What a sealed dispatcher can go by: a parameter, or a type parameter inside the signature's types.

use super::method::Method;
use super::pass_mode::PassMode;
use super::scope::{Scope, sole_name};
use super::type_shapes::in_place_of;
use crate::dispatch::front::method_options::Role;
use crate::model::Function;
use crate::syntax::types::{self, Substitute};
use proc_macro2::Ident;
use syn::visit_mut::VisitMut;
use syn::{Type, parse_quote};

#[derive(Clone)]
pub struct Dispatched {
    /// Its place among the parameters after `self`. The result comes after the last of those.
    pub index: usize,
    pub mode: PassMode,
    /// The enum, or the type parameter.
    pub ty: Type,
    /// `None` for an enum.
    pub type_parameter: Option<Ident>,
    /// For a *nested* type parameter, which is no parameter's own type, the declared types that have
    /// it, each with its index: `&[T]`, or the result.
    pub enclosing: Vec<(usize, Type)>,
}

impl Dispatched {
    /// The parameter at `index`, of the type `declared`. `generics` are the names in scope.
    pub fn parameter(index: usize, declared: &Type, generics: &[&Ident]) -> Self {
        let ty = PassMode::passed_type(declared);
        Self {
            index,
            mode: PassMode::of(declared),
            ty: ty.clone(),
            type_parameter: sole_name(ty).filter(|name| generics.contains(name)).cloned(),
            enclosing: Vec::new(),
        }
    }

    /// The type parameter `name`, if it stands in the types of `declared`. The parameters at the
    /// indices `skipped` do not count.
    pub fn nested(name: &Ident, declared: &Function, skipped: &[usize]) -> Option<Self> {
        let types = declared.params().map(|param| (*param.ty).clone()).chain([declared.output()]);
        let enclosing: Vec<(usize, Type)> = types
            .enumerate()
            .filter(|(index, ty)| !skipped.contains(index) && in_place_of(name, ty, ty).is_some())
            .collect();
        Some(Self {
            index: enclosing.first()?.0,
            mode: PassMode::Shared,
            ty: parse_quote!(#name),
            type_parameter: Some(name.clone()),
            enclosing,
        })
    }

    pub fn is_nested(&self) -> bool {
        !self.enclosing.is_empty()
    }

    pub fn is_enum(&self) -> bool {
        self.type_parameter.is_none()
    }

    pub fn is_enum_by_value(&self) -> bool {
        self.is_enum() && self.mode == PassMode::Owned
    }

    /// The class that `method` writes here. Where a `T` is passed by value, that may be a reference.
    pub fn class_in<'a>(&'a self, method: &'a Method) -> &'a Type {
        if self.is_nested() {
            return self.nested_class_in(method).unwrap_or(&self.ty);
        }
        let ty = method.parameter_type(self.index);
        if self.mode == PassMode::Owned && !self.is_lent_to(method) {
            types::bare(ty)
        } else {
            PassMode::passed_type(ty)
        }
    }

    /// What `method` writes for a nested type parameter, in the first type that shows it.
    pub fn nested_class_in<'a>(&self, method: &'a Method) -> Option<&'a Type> {
        let name = self.type_parameter.as_ref()?;
        let mut enclosing = self.enclosing.iter();
        enclosing.find_map(|(index, declared)| in_place_of(name, declared, method.type_at(*index)?))
    }

    /// Whether the argument is passed by value and `method` only borrows it, as a `before` method can.
    pub fn is_lent_to(&self, method: &Method) -> bool {
        if self.mode != PassMode::Owned || method.options.role != Role::Before {
            return false;
        }
        let ty = method.parameter_type(self.index);
        PassMode::of(ty) == PassMode::Shared && types::borrows(ty) && !refers_to_unsized(ty)
    }

    /// Whether a method may get the argument of `other` in this place.
    pub fn can_swap_with(&self, scope: &Scope, other: &Self) -> bool {
        if self.is_nested() || other.is_nested() {
            return self.index != other.index && self.outline(scope) == other.outline(scope);
        }
        let are_generic = !self.is_enum() && !other.is_enum();
        self.mode == other.mode
            && (are_generic || scope.spelling(&self.ty) == scope.spelling(&other.ty))
    }

    /// The spelling of the first type that has a nested type parameter, with a blank for that: `&[_]`.
    fn outline(&self, scope: &Scope) -> Option<String> {
        let mut ty = self.enclosing.first()?.1.clone();
        let name = self.type_parameter.as_ref()?.to_string();
        Substitute { name: &name, with: &parse_quote!(_) }.visit_type_mut(&mut ty);
        Some(scope.spelling(&ty))
    }
}

/// Whether the reference `ty` is to a `str` or a slice. No one could mean to take those by value, so
/// the reference is a class of its own.
pub fn refers_to_unsized(ty: &Type) -> bool {
    let pointee = PassMode::passed_type(ty);
    matches!(pointee, Type::Slice(_)) || sole_name(pointee).is_some_and(|name| name == "str")
}
