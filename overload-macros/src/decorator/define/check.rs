//! What a function must be like to become a decorator.

use super::call_uses::{self, Form};
use super::mistakes::Inspector;
use super::options::Options;
use crate::decorator::protocol::WRAPPED_DECORATOR;
use crate::model::{Function, attributes, names};
use crate::syntax::print::display;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use quote::ToTokens;
use syn::{Error, Pat, ReturnType, Type};

pub const SIGNATURE: &str = "`fn name<S, A, R>(call: Call<S, A, R>) -> R`";

pub fn check(function: &mut Function, options: &Options, runtime: &syn::Path) -> syn::Result<()> {
    let refuse = |culprit: &dyn ToTokens, message: &str| Err(Error::new_spanned(culprit, message));
    let sig = &function.sig;
    if let Some(attr) = attributes::find(&function.attrs, "wraps") {
        return refuse(attr, WRAPPED_DECORATOR);
    }
    if let (Some(sync), true) = (&options.sync, function.is_async()) {
        return refuse(sync, "an `async fn` serves async functions only: remove `sync` or `async`");
    }
    if let (Some(ty), true) =
        (&options.injects, function.is_async() && options.injects_inner_borrow())
    {
        let message = "a future can be lent a `&T` or `&mut T`, but `T` itself must not borrow from \
                       the decorator: write `'static` for each lifetime in it";
        return refuse(ty, message);
    }
    if let Some(constness) = &sig.constness {
        return refuse(constness, "a decorator runs at run time: remove `const`");
    }
    if let syn::Safety::Unsafe(unsafety) = &sig.safety {
        return refuse(
            unsafety,
            "`#[wraps]` has no place for an `unsafe` block: make the decorator a safe function",
        );
    }
    if function.body.is_none() {
        return refuse(
            &sig.ident,
            "a decorator needs a body; `{ call.proceed() }` does nothing extra",
        );
    }
    let takes_call =
        format!("a decorator takes the call that it wraps first, by value: {SIGNATURE}");
    let Some(call) = function.params().next() else { return refuse(&sig.ident, &takes_call) };
    let result = match call_types(&call.ty).as_deref() {
        Some([_, _, result]) => result.clone(),
        _ if types::type_arguments(&call.ty, "Call").is_some() => {
            let message = "`Call` takes three types, those of the receiver, the tuple of arguments \
                           and the result: `Call<S, A, R>`";
            return refuse(&call.ty, message);
        }
        _ => return refuse(&call.ty, &takes_call),
    };
    if !matches!(*call.pat, Pat::Wild(_)) && !names::takes_whole(&call.pat) {
        return refuse(&call.pat, "give the `Call` a plain name, and read it with `call.args()`");
    }
    if let Some(mark) = attributes::find(&call.attrs, "default") {
        return refuse(
            mark,
            "`#[wraps]` supplies the call: only the parameters after it have defaults",
        );
    }
    if let (Some(name), Some(body)) = (names::binding(&call.pat), &function.body) {
        // In an `impl`, or after a `use`, the same name means another decorator.
        let names_itself = !options.is_associated && !mentions(&body.tokens, "use");
        let (injects, body) = (options.injects.is_some(), body.tokens.clone());
        let callees = call_uses::follow(runtime, injects, Some(name), body, Form::Sync).callees;
        if let Some(own) = callees.iter().find(|callee| names_itself && **callee == sig.ident) {
            return refuse(
                own,
                "a decorator cannot call itself: repeat `call.attempt()` in a loop",
            );
        }
    }
    if matches!(sig.output, ReturnType::Default) && display(&result) != "()" {
        let message = format!(
            "a decorator needs a result: write `-> {}`, which is what the wrapped function returns, \
             or another type",
            display(&result)
        );
        return refuse(&sig.ident, &message);
    }
    let name = names::binding(&call.pat).cloned();
    // An `impl Trait` result may be the body's future.
    let must_await = function.is_async() && !mentions(&sig.output, "impl");
    match (&name, &mut function.body) {
        (Some(call), Some(body)) => {
            let names = |word| mentions(body, word);
            let names_threads = names("thread") && (names("scope") || names("Builder"));
            Inspector { call, options, must_await, names_threads }.inspect(body)
        }
        _ => Ok(()),
    }
}

/// The types in `Call<S, A, R>`, under whatever name it was imported.
pub fn call_types(ty: &Type) -> Option<Vec<Type>> {
    let Type::Path(path) = types::bare(ty) else { return None };
    let name = path.path.segments.last()?.ident.to_string();
    Some(types::type_arguments(ty, &name)?.into_iter().cloned().collect())
}
