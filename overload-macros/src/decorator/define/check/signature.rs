//! What a function must be like to become a decorator.

use super::call_misuse;
use crate::decorator::define::body::{Form, follow_call};
use crate::decorator::define::call_type::CallTypes;
use crate::decorator::define::options::Options;
use crate::decorator::protocol::WRAPPED_DECORATOR;
use crate::model::{Body, Function, attributes, names};
use crate::syntax::print::display;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::Ident;
use syn::{Error, Pat, PatType, Path, ReturnType, Safety, Type};

/// The signature that errors suggest.
pub const SIGNATURE: &str = "`fn name<S, A, R>(call: Call<S, A, R>) -> R`";

/// Returns the first mistake in `function`. It may also change the body: see [`call_misuse`].
pub fn check(function: &mut Function, options: &Options, runtime: &Path) -> syn::Result<()> {
    if let Some(attr) = attributes::find(&function.attrs, "wraps") {
        return Err(Error::new_spanned(attr, WRAPPED_DECORATOR));
    }
    if function.is_async() {
        check_options_of_async_fn(options)?;
    }
    check_qualifiers(function)?;
    let Some(body) = &function.body else {
        let message = "a decorator needs a body; `{ call.proceed() }` does nothing extra";
        return Err(Error::new_spanned(&function.sig.ident, message));
    };

    let Some(call) = function.params().next() else {
        return Err(Error::new_spanned(&function.sig.ident, takes_call_first()));
    };
    let call_types = check_call_parameter(call)?;
    let call_name = names::binding(&call.pat).cloned();
    if let Some(call_name) = &call_name {
        refuse_recursion(function, body, call_name, options, runtime)?;
    }
    check_result(function, call_types.result)?;
    match call_name {
        Some(call_name) => call_misuse::check_body(function, &call_name, options),
        None => Ok(()),
    }
}

fn check_options_of_async_fn(options: &Options) -> syn::Result<()> {
    if let Some(sync) = &options.sync {
        let message = "an `async fn` serves async functions only: remove `sync` or `async`";
        return Err(Error::new_spanned(sync, message));
    }
    Ok(())
}

fn check_qualifiers(function: &Function) -> syn::Result<()> {
    if let Some(constness) = &function.sig.constness {
        return Err(Error::new_spanned(constness, "a decorator runs at run time: remove `const`"));
    }
    if let Safety::Unsafe(unsafety) = &function.sig.safety {
        let message =
            "`#[wraps]` has no place for an `unsafe` block: make the decorator a safe function";
        return Err(Error::new_spanned(unsafety, message));
    }
    Ok(())
}

fn check_call_parameter(call: &PatType) -> syn::Result<CallTypes<'_>> {
    let Some(call_types) = CallTypes::of(&call.ty) else {
        if types::type_arguments(&call.ty, "Call").is_none() {
            return Err(Error::new_spanned(&call.ty, takes_call_first()));
        }
        let message = "`Call` takes three types, those of the receiver, the tuple of arguments \
                       and the result: `Call<S, A, R>`";
        return Err(Error::new_spanned(&call.ty, message));
    };
    if !matches!(*call.pat, Pat::Wild(_)) && !names::takes_whole(&call.pat) {
        let message = "give the `Call` a plain name, and read it with `call.args()`";
        return Err(Error::new_spanned(&call.pat, message));
    }
    if let Some(attr) = attributes::find(&call.attrs, "default") {
        let message = "`#[wraps]` supplies the call: only the parameters after it have defaults";
        return Err(Error::new_spanned(attr, message));
    }
    Ok(call_types)
}

fn takes_call_first() -> String {
    format!("a decorator takes the call that it wraps first, by value: {SIGNATURE}")
}

/// Refuses a decorator that hands its `call` to itself.
fn refuse_recursion(
    function: &Function,
    body: &Body,
    call: &Ident,
    options: &Options,
    runtime: &Path,
) -> syn::Result<()> {
    // In an `impl`, or after a `use`, the decorator's bare name may mean another decorator.
    if options.is_associated || mentions(&body.tokens, "use") {
        return Ok(());
    }
    let uses = follow_call(runtime, options, Some(call), body.tokens.clone(), Form::Sync);
    if let Some(own_name) = uses.bare_callees.iter().find(|name| **name == function.sig.ident) {
        let message = "a decorator cannot call itself: repeat `call.attempt()` in a loop";
        return Err(Error::new_spanned(own_name, message));
    }
    Ok(())
}

/// Refuses a decorator that declares no result, unless the functions that it wraps have none
/// either.
fn check_result(function: &Function, wrapped_result: &Type) -> syn::Result<()> {
    let wrapped_result = display(wrapped_result);
    if matches!(function.sig.output, ReturnType::Default) && wrapped_result != "()" {
        let message = format!(
            "a decorator needs a result: write `-> {wrapped_result}`, which is what the wrapped \
             function returns, or another type"
        );
        return Err(Error::new_spanned(&function.sig.ident, message));
    }
    Ok(())
}
