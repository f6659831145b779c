//! Refuses an `async fn` decorator that takes the future of `call.proceed()` for the body's result.

use crate::syntax::tokens::{is_punct, is_word, mentions};
use proc_macro2::{Delimiter, Ident, TokenTree};
use syn::Error;

/// Checks one `call.method(..)`. Within its block, `before` is all up to the parentheses, and
/// `after` all that follows them. The value of the outermost block is the decorator's result.
pub fn check(
    method: &Ident,
    before: &[TokenTree],
    after: &[TokenTree],
    is_outermost: bool,
) -> syn::Result<()> {
    let is_taken_for_result = match after {
        // `call.proceed()` is the value of the block.
        [] => is_outermost,
        // `match call.proceed() { .. }`
        [TokenTree::Group(arms), ..] => arms.delimiter() == Delimiter::Brace,
        // `call.proceed()?`
        [next, ..] if is_punct(Some(next), '?') => true,
        // `let result = call.proceed(); ..; result`
        [next, later @ ..] => {
            is_outermost
                && is_punct(Some(next), ';')
                && assigned_variable(before).is_some_and(|name| ends_in_variable(later, name))
        }
    };
    if is_taken_for_result {
        let message = "in an `async fn` decorator this gives a future: add `.await`";
        return Err(Error::new(method.span(), message));
    }
    Ok(())
}

/// If `tokens` end in `name = call.method`, that name.
fn assigned_variable(tokens: &[TokenTree]) -> Option<&Ident> {
    let [.., TokenTree::Ident(name), equals, _call, _dot, _method] = tokens else { return None };
    is_punct(Some(equals), '=').then_some(name)
}

/// Whether the value of `statements` is the variable `name`, which none of them binds anew.
fn ends_in_variable(statements: &[TokenTree], name: &Ident) -> bool {
    let [earlier @ .., last] = statements else { return false };
    let name = name.to_string();
    // After an operator, as in `&name` or `other.name`, the value is something else.
    let follows_operator =
        matches!(earlier.last(), Some(TokenTree::Punct(mark)) if mark.as_char() != ';');
    let is_bound_anew = (0..earlier.len()).any(|start| starts_with_let(&earlier[start..], &name));
    is_word(Some(last), &name) && !follows_operator && !is_bound_anew
}

/// Whether `tokens` start with a `let` whose pattern has `name`.
fn starts_with_let(tokens: &[TokenTree], name: &str) -> bool {
    let mut pattern = tokens.iter().take_while(|token| !is_punct(Some(token), '='));
    is_word(tokens.first(), "let") && pattern.any(|token| mentions(token, name))
}
