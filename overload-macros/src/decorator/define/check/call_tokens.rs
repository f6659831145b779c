//! Recognises the variable `call` among the tokens of a decorator's body.

use crate::decorator::define::call_methods::proceeds;
use crate::syntax::tokens::{is_punct, is_word};
use proc_macro2::{Group, Ident, TokenTree};

/// Whether `tokens` end in the variable `call`, and not in a field, path or function of that name.
pub fn ends_in_call(tokens: &[TokenTree], call: &Ident) -> bool {
    let [earlier @ .., TokenTree::Ident(name)] = tokens else { return false };
    let previous = earlier.last();
    let is_namesake =
        ['.', ':', '$'].iter().any(|mark| is_punct(previous, *mark)) || is_word(previous, "fn");
    name == call && !is_namesake
}

/// If `tokens` end in `call.method`, that method.
pub fn method_of_call<'a>(tokens: &'a [TokenTree], call: &Ident) -> Option<&'a Ident> {
    let [receiver @ .., dot, TokenTree::Ident(method)] = tokens else { return None };
    (ends_in_call(receiver, call) && is_punct(Some(dot), '.')).then_some(method)
}

/// Whether `tokens` have `call` without a `.` after it, at any depth. There the name may be bound
/// anew.
pub fn has_bare_call(tokens: &[TokenTree], call: &Ident) -> bool {
    tokens.iter().enumerate().any(|(position, token)| match token {
        TokenTree::Group(group) => has_bare_call(&Vec::from_iter(group.stream()), call),
        _ => ends_in_call(&tokens[..=position], call) && !is_punct(tokens.get(position + 1), '.'),
    })
}

/// Whether `group` has `call.proceed()` or its like, at any depth.
pub fn proceeds_in(group: &Group, call: &Ident) -> bool {
    let tokens = Vec::from_iter(group.stream());
    tokens.iter().enumerate().any(|(position, token)| {
        let TokenTree::Group(inner) = token else { return false };
        method_of_call(&tokens[..position], call).is_some_and(proceeds) || proceeds_in(inner, call)
    })
}
