//! What open and sealed dispatch ask alike of a declaration and of a method.

use super::declaration_options::Arity;
use crate::model::{Function, attributes};
use syn::Error;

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
