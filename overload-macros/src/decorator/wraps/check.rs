//! What a function must be like to be wrapped.

use crate::decorator::protocol::WRAPPED_DECORATOR;
use crate::model::wraps_list::WrapsList;
use crate::model::{Context, Function, attributes};
use crate::syntax::future_types;
use syn::Error;

pub fn check(function: &Function, list: &WrapsList) -> syn::Result<()> {
    if function.body.is_none() {
        let message =
            "there is no body to wrap: put `#[wraps]` on each implementation of this function";
        return Err(Error::new_spanned(&function.sig.ident, message));
    }
    if let Some(constness) = &function.sig.constness {
        let message = "a `const fn` cannot be wrapped, as decorators run at run time: remove `const`, \
                       or leave the method out of a wrapped block with `#[wraps(skip)]`";
        return Err(Error::new_spanned(constness, message));
    }
    if let Some(attr) = attributes::find(&function.attrs, "track_caller") {
        let message = "`#[track_caller]` cannot see the caller through a decorator: remove it, or \
                       move the wrapped part into a function of its own";
        return Err(Error::new_spanned(attr, message));
    }
    if let Some(attr) = attributes::find(&function.attrs, "decorator") {
        return Err(Error::new_spanned(attr, WRAPPED_DECORATOR));
    }
    if let Some(receiver) = function.receiver()
        && let Some(attr) = attributes::find(&receiver.attrs, "inject")
    {
        let message = "`self` comes from the caller: put `#[inject]` on a parameter after it";
        return Err(Error::new_spanned(attr, message));
    }
    if let Some(receiver) = function.receiver()
        && let Some(attr) = attributes::find(&receiver.attrs, "outer")
    {
        let message =
            "decorators and the body both get `self`: put `#[outer]` on a parameter after it";
        return Err(Error::new_spanned(attr, message));
    }
    check_async_option(function, list)
}

/// Reports each `#[outer]` that `list` has found on a parameter which cannot have it.
pub fn report_misplaced_outer(context: &mut Context, list: &WrapsList) {
    for (_, param) in &list.injected {
        if let Some(attr) = attributes::find(&param.attrs, "outer") {
            let message = "callers give an `#[outer]` parameter, and a decorator gives an `#[inject]` \
                           one: remove one of the two";
            context.error(attr, message);
        }
    }
    if let Some(mark) = &list.outer_of_dispatcher {
        let message = "the methods of a dispatcher get all its parameters: remove `#[outer]`, or wrap \
                       a plain function that calls the dispatcher";
        context.error(mark, message);
    }
}

/// Checks that the function returns a future, if `list` has `async`.
fn check_async_option(function: &Function, list: &WrapsList) -> syn::Result<()> {
    let (_, from_async) = list.split_at_async();
    let [async_option, decorators @ ..] = from_async else { return Ok(()) };
    let result = list.body_result.clone().unwrap_or_else(|| function.output());
    if future_types::is_surely_none(&result) {
        let message = "`async` is for a function that returns `impl Future` or a pinned box of \
                       one: remove it";
        return Err(Error::new_spanned(&async_option.tokens, message));
    }
    if let Some(arrow) = decorators.iter().find_map(|item| item.arrow.as_ref())
        && future_types::output(&result).is_none()
    {
        let message = "this type replaces the future's output, so write the function's result as \
                       `impl Future<Output = T>` or `Pin<Box<dyn Future<Output = T>>>`";
        return Err(Error::new_spanned(arrow, message));
    }
    Ok(())
}
