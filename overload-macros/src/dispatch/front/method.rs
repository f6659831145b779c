//! A function with `#[register]`, after the checks that both back ends need.

use super::declaration::FOR_CALLERS;
use super::method_options::{MethodOptions, Role};
use super::next_calls;
use super::type_lists::Instance;
use crate::model::{Function, attributes};
use crate::syntax::generics::name_of;
use crate::syntax::types;
use proc_macro2::Span;
use syn::{Attribute, Error, GenericParam, ReturnType, Type};

/// What each back end makes its own kind of method from.
pub struct CheckedMethod {
    pub options: MethodOptions,
    pub function: Function,
    /// One for each combination of listed types. A method without lists has one, which is empty.
    pub instances: Vec<Instance>,
    /// Where it first calls `next_method!`.
    pub next_call: Option<Span>,
}

/// What becomes of a generic parameter that has no list of types.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum UnlistedGenerics {
    /// Open dispatch needs a function pointer, which a generic function does not have.
    Refuse,
    /// Sealed dispatch calls the method by name, so rustc infers the parameter.
    Infer,
}

impl CheckedMethod {
    pub fn new(
        options: MethodOptions,
        function: Function,
        unlisted: UnlistedGenerics,
    ) -> syn::Result<Self> {
        let instances = instances(&options, &function, unlisted)?;
        let next_call = next_calls::first_call(&function);
        if function.body.is_none() {
            return Err(Error::new_spanned(&function.sig.ident, "a method needs a body"));
        }
        check_parameters(&function)?;
        if matches!(options.role, Role::Before | Role::After) {
            check_before_or_after(&function, next_call)?;
        }
        Ok(Self { options, function, instances, next_call })
    }
}

fn instances(
    options: &MethodOptions,
    function: &Function,
    unlisted: UnlistedGenerics,
) -> syn::Result<Vec<Instance>> {
    let mut generics = function.sig.generics.clone();
    if unlisted == UnlistedGenerics::Infer {
        let is_listed =
            |param: &GenericParam| name_of(param).is_some_and(|name| options.lists.occur_in(name));
        generics.params = generics.params.into_iter().filter(is_listed).collect();
    }
    options.lists.instances(&generics, |param| {
        format!(
            "a generic method needs a list of its types: `#[register(f, {param} = [A, B])]`; for any type, take `&dyn Any`"
        )
    })
}

fn check_parameters(function: &Function) -> syn::Result<()> {
    let is_for_declaration = |attr: &&Attribute| {
        attributes::is(attr, "dispatch")
            || FOR_CALLERS.iter().any(|name| attributes::is(attr, name))
    };
    if let Some(attr) = function.params().flat_map(|param| &param.attrs).find(is_for_declaration) {
        let message = "this goes on the dispatcher's declaration, and holds for all its methods";
        return Err(Error::new_spanned(attr, message));
    }
    Ok(())
}

/// Such a method runs beside the primary one, and has no part in the result.
fn check_before_or_after(function: &Function, next_call: Option<Span>) -> syn::Result<()> {
    if let ReturnType::Type(_, ty) = &function.sig.output
        && !matches!(types::bare(ty), Type::Tuple(unit) if unit.elems.is_empty())
    {
        let message =
            "a `before` or `after` method returns nothing: use `around` to change the result";
        return Err(Error::new_spanned(ty, message));
    }
    if let Some(call) = next_call {
        let message = "a `before` or `after` method cannot call `next_method!()`: use `around`";
        return Err(Error::new(call, message));
    }
    Ok(())
}
