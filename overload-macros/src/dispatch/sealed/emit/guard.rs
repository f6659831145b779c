//! `when = condition`, as a function that gets a shared reference to each of a method's arguments.
//!
//! ```text
//! #[register(f, when = n > limit)] fn large(&mut n: &mut u8, limit: u8, log: &mut Log)
//! // has the guard
//! fn when(a: &u8, b: &u8, _: &Log) -> bool { /* see `front::guard` */ }
//! ```

use super::arguments::argument;
use crate::dispatch::front::guard::{GuardParameter, as_condition};
use crate::dispatch::sealed::model::{Dispatcher, PassMode};
use crate::model::{Function, attributes, reading};
use proc_macro2::Span;
use quote::quote;
use syn::{Pat, PatIdent};

/// The guard of the method with the index `number`, if it has one.
pub fn function(dispatcher: &Dispatcher, number: usize) -> Option<Function> {
    let method = &dispatcher.methods[number];
    let condition = as_condition(method.options.guard.as_ref()?);
    let mut body = condition.clone();
    for (index, param) in method.function.params().enumerate() {
        let (mut pattern, names) = reading::only_what_is_read(&param.pat, &condition);
        if names.is_empty() {
            continue;
        }
        let is_by_value = PassMode::of(&param.ty) == PassMode::Owned;
        if !is_by_value {
            share_outer_reference(&mut pattern);
        }
        let parameter = GuardParameter { pattern, names, reference: argument(index), is_by_value };
        body = parameter.bind_around(&body, Span::call_site());
    }
    let name = dispatcher.guard_name(number);
    let output = quote!(::core::primitive::bool);
    let mut function = dispatcher.query_function(name, &method.function, &output, body);
    // A panic in the user's condition should show its own line.
    function.attrs.retain(|attr| !attributes::is(attr, "track_caller"));
    Some(function)
}

/// Turns `&mut n` into `&n`. A `&mut` deeper in the pattern is part of the value, and stays.
fn share_outer_reference(pattern: &mut Pat) {
    match pattern {
        Pat::Reference(reference) => reference.mutability = None,
        Pat::Paren(inner) => share_outer_reference(&mut inner.pat),
        Pat::Ident(PatIdent { subpat: Some((_, inner)), .. }) => share_outer_reference(inner),
        Pat::Or(either) => either.cases.iter_mut().for_each(share_outer_reference),
        _ => {}
    }
}
