//! `#[wraps]` on one function.
//!
//! In `#[wraps(a, async, b)]` on a function that returns a future, `b` wraps the future's work and
//! `a` the function that makes the future. So a function is wrapped in up to two passes, the inner
//! first.

use super::check::{check, report_misplaced_outer};
use super::decorator_use::DecoratorUse;
use super::emit::{self, Stack};
use crate::decorator::site;
use crate::model::wraps_list::{Listed, WrapsList};
use crate::model::{Context, Function, Item};
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::Error;

pub fn wrap_function(
    context: &mut Context,
    mut list: WrapsList,
    mut function: Function,
) -> syn::Result<TokenStream> {
    // All the decorators of an `async fn` wrap its work, with or without `async` before them.
    if function.is_async() || function.is_from_async_trait() {
        list.items.retain(|item| !item.is("async"));
    }
    check(&function, &list)?;
    if function.body.as_ref().is_some_and(site::is_wrapped) {
        let message = "this function is already wrapped: list all its decorators in one attribute";
        return Err(Error::new(Span::call_site(), message));
    }
    list.take_body_signature(&mut function);
    report_misplaced_outer(context, &list);

    let (before_async, from_async) = list.split_at_async();
    let before_async = parse_decorators(context, before_async);
    let after_async = parse_decorators(context, from_async);
    let (Some(before_async), Some(after_async)) = (before_async, after_async) else {
        // The function stays, so that its callers get no errors. Its body does not fit a signature
        // that an arrow or `#[inject]` has changed.
        if list.changes_signature() {
            function.body = None;
        }
        return Ok(Item::Function(function).into_plain_rust());
    };

    if let Some(body_result) = list.body_result {
        function.set_output(body_result);
    }
    // The injected parameters go to the first pass, which has the user's body.
    let mut injected = list.injected;
    let mut earlier_expressions = None;
    if !after_async.is_empty() {
        earlier_expressions = Some(after_async.iter().map(DecoratorUse::expressions).collect());
        let stack = Stack {
            decorators: after_async,
            injected: std::mem::take(&mut injected),
            outer: list.outer.clone(),
            earlier_expressions: None,
            awaits_result: true,
        };
        emit::wrap(context, stack, &mut function)?;
    }
    if !before_async.is_empty() {
        let stack = Stack {
            decorators: before_async,
            injected,
            outer: list.outer,
            earlier_expressions,
            awaits_result: false,
        };
        emit::wrap(context, stack, &mut function)?;
    }
    Ok(function.into_token_stream())
}

/// Parses each of `items` but `async`. Reports every mistake, and returns `None` if there was one.
fn parse_decorators(context: &mut Context, items: &[Listed]) -> Option<Vec<DecoratorUse>> {
    let mut results = Vec::new();
    for item in items.iter().filter(|item| !item.is("async")) {
        results.push(context.check(DecoratorUse::parse(item)));
    }
    results.into_iter().collect()
}
