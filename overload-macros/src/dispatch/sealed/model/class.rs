//! The class that a method takes at a dispatched parameter: a variant's payload, or an exact type.

use super::declaration::Declaration;
use super::dispatched::{Dispatched, refers_to_unsized};
use super::method::Method;
use super::pass_mode::PassMode;
use super::scope::{Scope, with_lifetimes};
use crate::syntax::print::display;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::Ident;
use syn::{Error, Type, TypeParamBound, TypeTraitObject};

pub struct Class {
    /// Without `Self`, and with its lifetimes left to inference.
    pub ty: Type,
    /// Classes with one spelling count as one. Two spellings may still be of one type.
    pub spelling: String,
}

impl Class {
    pub fn new(scope: &Scope, ty: &Type) -> Self {
        Self { ty: scope.resolve(ty), spelling: scope.spelling(ty) }
    }

    /// The type as a dispatched type parameter could be it, which is `'static`.
    pub fn as_static(&self) -> Type {
        with_lifetimes(self.ty.clone(), "'static")
    }
}

/// Checks the class that `method` writes at `dispatched`. It is `None` if the method takes any argument.
pub fn written_class(
    scope: &Scope,
    declaration: &Declaration,
    dispatched: &Dispatched,
    method: &Method,
) -> syn::Result<Option<Type>> {
    let class = dispatched.class_in(method);
    let ty = if dispatched.is_nested() { class } else { method.parameter_type(dispatched.index) };
    if !dispatched.is_nested() {
        check_pass_mode(scope, dispatched, method)?;
    }
    if let Type::TraitObject(object) = class
        && !every_argument_implements(object, declaration, dispatched)
    {
        let message = format!(
            "sealed dispatch goes by exact types, and cannot ask which are `{}`: list them, as in `#[register(f, T = [A, B])]`",
            display(class)
        );
        return Err(Error::new_spanned(ty, message));
    }
    if !dispatched.is_enum() && method.takes_any_type(class) {
        return Ok(None);
    }
    let mut unknown = method.unlisted_generics().filter(|name| !declaration.passes_through(name));
    if let Some(name) = unknown.find(|name| mentions(class, &name.to_string())) {
        let message =
            format!("list the types that `{name}` stands for: `#[register(f, {name} = [A, B])]`");
        return Err(Error::new_spanned(ty, message));
    }
    let is_declared_type = !method.options.lists.occur_in(class)
        && scope.spelling(class) == scope.spelling(&dispatched.ty);
    Ok(if is_declared_type { None } else { Some(class.clone()) })
}

fn check_pass_mode(scope: &Scope, dispatched: &Dispatched, method: &Method) -> syn::Result<()> {
    let ty = method.parameter_type(dispatched.index);
    let class = dispatched.class_in(method);
    // Only an enum with a lifetime can have a payload that borrows.
    let may_hold_references =
        dispatched.is_enum() && types::borrows(&scope.resolve(&dispatched.ty));
    match (dispatched.mode, PassMode::of(ty)) {
        (PassMode::Shared, PassMode::Exclusive | PassMode::Owned)
        | (PassMode::Exclusive, PassMode::Owned) => {
            let message =
                format!("the dispatcher only lends this argument: take `&{}`", display(class));
            Err(Error::new_spanned(ty, message))
        }
        (PassMode::Owned, PassMode::Shared | PassMode::Exclusive)
            if types::borrows(class)
                && !may_hold_references
                && !refers_to_unsized(ty)
                && !dispatched.is_lent_to(method) =>
        {
            let message = "the dispatcher takes this argument by value: do so too, or write `&'static` for a method on references";
            Err(Error::new_spanned(ty, message))
        }
        _ => Ok(()),
    }
}

/// Whether the declaration's bounds promise each trait of `object`. Only then can a method take it.
fn every_argument_implements(
    object: &TypeTraitObject,
    declaration: &Declaration,
    dispatched: &Dispatched,
) -> bool {
    let Some(type_parameter) = &dispatched.type_parameter else { return false };
    let bounds = declaration.bounds(type_parameter);
    let declared: Vec<&Ident> = bounds.iter().filter_map(trait_name).collect();
    object
        .bounds
        .iter()
        .filter_map(trait_name)
        .all(|name| (name == "Any" && !declaration.is_borrowed) || declared.contains(&name))
}

fn trait_name(bound: &TypeParamBound) -> Option<&Ident> {
    match bound {
        TypeParamBound::Trait(bound) => bound.path.segments.last().map(|last| &last.ident),
        _ => None,
    }
}
