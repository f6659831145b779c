//! What open and sealed dispatch ask alike of a declaration and of a method.

use super::options::{Arity, Role};
use crate::model::{Function, attributes};
use crate::syntax::types;
use proc_macro2::Span;
use syn::{Error, ReturnType, Type};

/// The attributes of a parameter that concern only the calls of the dispatcher.
pub const FOR_CALLERS: [&str; 2] = ["default", "variadic"];

/// Removes each `#[dispatch]`, and returns their positions after `self`.
pub fn take_marks(arity: Arity, function: &mut Function) -> syn::Result<Vec<usize>> {
    let mut of_receiver = function.receiver().into_iter().flat_map(|receiver| &receiver.attrs);
    if let Some(mark) = of_receiver.find(|attr| attributes::is(attr, "dispatch")) {
        let message = "`self` cannot be dispatched on: use a trait method, or take an enum as a parameter, `shape: &Self`";
        return Err(Error::new_spanned(mark, message));
    }
    drop(of_receiver);
    let marks = function.take_param_attributes("dispatch");
    if let Some(mark) = marks.iter().flatten().find(|it| it.meta.require_path_only().is_err()) {
        return Err(Error::new_spanned(mark, "`#[dispatch]` takes no options"));
    }
    let marked: Vec<usize> = (0..marks.len()).filter(|it| !marks[*it].is_empty()).collect();
    if let (Arity::Single, Some(&second)) = (arity, marked.get(1)) {
        let message = "`#[singledispatch]` dispatches on one parameter: use `#[multidispatch]`";
        return Err(Error::new_spanned(&marks[second][0], message));
    }
    Ok(marked)
}

/// `next_call` is where the method first calls `next_method!`.
pub fn check_method(function: &Function, role: Role, next_call: Option<Span>) -> syn::Result<()> {
    if function.body.is_none() {
        return Err(Error::new_spanned(&function.sig.ident, "a method needs a body"));
    }
    let is_helper = |attr: &&syn::Attribute| {
        FOR_CALLERS.iter().chain(&["dispatch"]).any(|name| attributes::is(attr, name))
    };
    if let Some(attr) = function.params().flat_map(|param| &param.attrs).find(is_helper) {
        let message = "this goes on the dispatcher's declaration, and holds for all its methods";
        return Err(Error::new_spanned(attr, message));
    }
    if !matches!(role, Role::Before | Role::After) {
        return Ok(());
    }
    if let ReturnType::Type(_, ty) = &function.sig.output
        && !matches!(types::bare(ty), Type::Tuple(unit) if unit.elems.is_empty())
    {
        let message =
            "a `before` or `after` method returns nothing: use `around` to change the result";
        return Err(Error::new_spanned(ty, message));
    }
    let message = "a `before` or `after` method cannot call `next_method!()`: use `around`";
    next_call.map_or(Ok(()), |call| Err(Error::new(call, message)))
}
