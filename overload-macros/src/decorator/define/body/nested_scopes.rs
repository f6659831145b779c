//! Finds the closures, functions and `async` blocks among the tokens of a body, without parsing it.
//!
//! An `.await` in one of them would not belong to the decorator.

use crate::syntax::tokens::{is_punct, is_word};
use proc_macro2::{Delimiter, Spacing, TokenTree};

/// A closure or a nested function, in a list of tokens.
#[derive(Clone, Copy)]
pub struct NestedScope {
    pub is_function: bool,
    /// The position after its last token.
    pub end: usize,
}

impl NestedScope {
    pub fn starting_at(tokens: &[TokenTree], position: usize) -> Option<Self> {
        let (before, rest) = tokens.split_at(position);
        // Without a name after it, `fn` starts the type of a function pointer.
        if is_word(rest.first(), "fn") && matches!(rest.get(1), Some(TokenTree::Ident(_))) {
            Some(Self { is_function: true, end: position + function_length(rest) })
        } else if is_punct(rest.first(), '|') && expects_expression(before) {
            Some(Self { is_function: false, end: position + closure_length(rest) })
        } else {
            None
        }
    }
}

/// Whether the tokens `before` a group end in `async` or `async move`.
pub fn opens_async_block(before: &[TokenTree]) -> bool {
    let [.., second_last, last] = before else { return false };
    is_word(Some(last), "async") || is_word(Some(second_last), "async")
}

/// Whether an expression starts after `before`. There a `|` opens a closure; elsewhere it is an
/// operator.
fn expects_expression(before: &[TokenTree]) -> bool {
    match before {
        [] => true,
        [.., TokenTree::Ident(word)] => {
            word == "move" || word == "return" || word == "mut" || word == "async"
        }
        // `=>` starts an arm. Another `>` may end a type, as in `x as Id<T> | y`.
        [.., second_last, TokenTree::Punct(last)] if last.as_char() == '>' => {
            is_punct(Some(second_last), '=')
        }
        [.., TokenTree::Punct(last)] => !matches!(last.as_char(), '|' | '?'),
        _ => false,
    }
}

/// The length of the closure that `tokens` start with: up to the first `,` or `;` after its
/// parameters.
fn closure_length(tokens: &[TokenTree]) -> usize {
    let closing_bar = (1..tokens.len()).find(|&position| is_punct(tokens.get(position), '|'));
    let body_start = closing_bar.map_or(0, |position| position + 1);
    // A comma inside a turbofish does not end the closure.
    let mut turbofish_depth = 0_usize;
    for position in body_start..tokens.len() {
        let TokenTree::Punct(punct) = &tokens[position] else { continue };
        let previous = tokens[..position].last();
        match punct.as_char() {
            '<' if turbofish_depth > 0 || is_punct(previous, ':') => turbofish_depth += 1,
            '>' if !starts_arrow(previous) => turbofish_depth = turbofish_depth.saturating_sub(1),
            ',' if turbofish_depth == 0 => return position,
            ';' => return position,
            _ => {}
        }
    }
    tokens.len()
}

/// Whether `token` may be the `-` of `->`.
fn starts_arrow(token: Option<&TokenTree>) -> bool {
    let Some(TokenTree::Punct(punct)) = token else { return false };
    punct.as_char() == '-' && punct.spacing() == Spacing::Joint
}

/// The length of the function that `tokens` start with, its body or its `;` included.
fn function_length(tokens: &[TokenTree]) -> usize {
    let last = tokens.iter().position(|token| match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        _ => is_punct(Some(token), ';'),
    });
    last.map_or(tokens.len(), |last| last + 1)
}
