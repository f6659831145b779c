//! Refuses misuses of `call` that the tokens of a decorator's body give away.
//!
//! rustc would refuse them too, but in terms of generated code. So only what is sure to be wrong is
//! refused here.
//!
//! One misuse is mended: a `call.info()` after `call.proceed()` becomes a variable, which is set at
//! the start of the body.

use super::call_tokens::{ends_in_call, has_bare_call, method_of_call, proceeds_in};
use super::{missing_await, spawning};
use crate::decorator::define::call_methods::{consumes_call, injects_value, proceeds};
use crate::decorator::define::options::Options;
use crate::model::{Function, names};
use crate::syntax::tokens::{is_punct, is_word, mentions, regroup};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::Error;

/// Checks the body of the decorator `function`, whose first parameter is named `call`.
pub fn check_body(function: &mut Function, call: &Ident, options: &Options) -> syn::Result<()> {
    // With an `impl Trait` result, the decorator may mean to return the body's future.
    let must_await = function.is_async() && !mentions(&function.sig.output, "impl");
    let Some(body) = &mut function.body else { return Ok(()) };
    let checker = BodyChecker {
        call,
        options,
        must_await,
        has_thread_spawner: spawning::has_thread_spawner(&body.tokens),
        saved_info: names::local("function_info"),
    };
    let state = BlockState { is_outermost: true, is_call_consumed: false };
    body.tokens = checker.check_block(body.tokens.clone(), state)?;

    let saved_info = &checker.saved_info;
    if mentions(&body.tokens, &saved_info.to_string()) {
        body.prepend(quote!(let #saved_info = #call.info();));
    }
    Ok(())
}

struct BodyChecker<'a> {
    call: &'a Ident,
    options: &'a Options,
    /// Whether `call.proceed()` gives a future, which the decorator cannot return as it is.
    must_await: bool,
    /// See [`spawning::has_thread_spawner`].
    has_thread_spawner: bool,
    /// The variable that stands for `call.info()` once the call is consumed.
    saved_info: Ident,
}

#[derive(Clone, Copy)]
struct BlockState {
    /// Whether the block is the body itself, so that its value is the decorator's result.
    is_outermost: bool,
    /// Whether an earlier statement is sure to have consumed the call.
    is_call_consumed: bool,
}

impl BodyChecker<'_> {
    /// Checks the `code` inside one pair of brackets, and returns it mended.
    fn check_block(&self, code: TokenStream, mut state: BlockState) -> syn::Result<TokenStream> {
        let call = self.call;
        let tokens: Vec<TokenTree> = code.into_iter().collect();
        let mut output = Vec::new();
        // Set at `call.proceed()`. The call counts as consumed from the end of that statement.
        let mut has_seen_consumer = false;
        for (position, token) in tokens.iter().enumerate() {
            let (before, rest) = tokens.split_at(position);
            if self.is_bound_anew(before, token) {
                // From here on the name may mean anything, such as a closure.
                output.extend_from_slice(rest);
                break;
            }
            if has_seen_consumer && is_punct(Some(token), ';') && !has_bare_call(rest, call) {
                state.is_call_consumed = true;
            }
            let TokenTree::Group(group) = token else {
                output.push(token.clone());
                continue;
            };

            if group.delimiter() == Delimiter::Parenthesis && ends_in_call(before, call) {
                let message = format!("to run the wrapped function, write `{call}.proceed()`");
                return Err(Error::new(group.span(), message));
            }
            self.check_spawn(before, group)?;
            match method_of_call(before, call) {
                Some(method) if state.is_call_consumed && method == "info" => {
                    // Takes back the three tokens of `call.info`, and leaves out the `()`.
                    output.truncate(output.len() - 3);
                    output.push(self.saved_info.clone().into());
                    continue;
                }
                Some(method) if state.is_call_consumed => return Err(self.used_up(method)),
                Some(method) if proceeds(method) => {
                    self.check_injected_value(method, group)?;
                    if self.must_await {
                        missing_await::check(method, before, &rest[1..], state.is_outermost)?;
                    }
                    // Under a `#[cfg]`, the statement may be one of two alternatives.
                    let is_conditional = before.iter().any(|token| mentions(token, "cfg"));
                    has_seen_consumer |= consumes_call(method) && !is_conditional;
                }
                _ => {}
            }
            let inner_state = BlockState { is_outermost: false, ..state };
            output.push(regroup(group, self.check_block(group.stream(), inner_state)?));
        }
        Ok(output.into_iter().collect())
    }

    /// Whether `token` is the name in `let call` or `mut call`.
    fn is_bound_anew(&self, before: &[TokenTree], token: &TokenTree) -> bool {
        let starts_binding = is_word(before.last(), "let") || is_word(before.last(), "mut");
        starts_binding && is_word(Some(token), &self.call.to_string())
    }

    /// The error for calling `method` on a call that is consumed.
    fn used_up(&self, method: &Ident) -> Error {
        let call = self.call;
        let advice = if proceeds(method) {
            format!("to run the body again, take `mut {call}` and write `{call}.attempt()` there")
        } else if method == "this" || method == "this_mut" {
            format!("write `let (this, result) = {call}.proceed_keeping_this();` there")
        } else {
            format!("call `{method}` before that, and keep what you need of it")
        };
        Error::new(method.span(), format!("the call is used up once it has proceeded: {advice}"))
    }

    /// Checks that `call.method(arguments)` passes a value exactly if the decorator injects one.
    fn check_injected_value(&self, method: &Ident, arguments: &Group) -> syn::Result<()> {
        let call = self.call;
        if self.options.injects.is_some() {
            if !injects_value(method) {
                let message = format!(
                    "this decorator injects a value: write `{call}.proceed_with(value)` or \
                     `{call}.attempt_with(value)`"
                );
                return Err(Error::new(method.span(), message));
            }
        } else if injects_value(method) {
            let message = "say what this decorator supplies: `#[decorator(injects = Type)]`";
            return Err(Error::new(method.span(), message));
        } else if !arguments.stream().is_empty() {
            let message =
                format!("the call brings its own arguments; change them with `{call}.args_mut()`");
            return Err(Error::new(arguments.span(), message));
        }
        Ok(())
    }

    /// Refuses to proceed in `thread::spawn(task)` or its like without the option `sends`.
    fn check_spawn(&self, before: &[TokenTree], task: &Group) -> syn::Result<()> {
        if let Some(spawn) = spawning::spawn_function(before, self.has_thread_spawner)
            && !self.options.sends
            && spawning::runs_after_spawn(task, self.must_await)
            && proceeds_in(task, self.call)
        {
            let message = "this moves the call to another thread: add the option `sends`, as in \
                           `#[decorator(sends)]`";
            return Err(Error::new(spawn.span(), message));
        }
        Ok(())
    }
}
