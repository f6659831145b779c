//! Renames `self` to `__self` in code that has moved into a closure, where no variable can be
//! `self`.

use super::self_in_macros;
use crate::syntax::tokens::{is_block, is_punct, is_word, regroup};
use proc_macro2::{Group, Ident, Spacing, Span, TokenStream, TokenTree};

const STAND_IN: &str = "__self";

/// The name for a `self` token. It keeps the span, and so is visible exactly where `self` was.
pub fn stand_in(span: Span) -> Ident {
    Ident::new(STAND_IN, span)
}

/// `code` with the stand-in for each `self` that means the function's receiver.
pub fn rename(code: TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    // Each token gives exactly one, so the length of the output is the position in the input.
    let mut renamed: Vec<TokenTree> = Vec::with_capacity(tokens.len());
    while let Some(token) = tokens.get(renamed.len()) {
        let (before, rest) = tokens.split_at(renamed.len());
        if let Some(length) = length_of_item_with_own_self(rest) {
            renamed.extend_from_slice(&rest[..length]);
            continue;
        }
        renamed.push(match token {
            TokenTree::Ident(word) if word == "self" && !starts_with_double_colon(&rest[1..]) => {
                stand_in(word.span()).into()
            }
            TokenTree::Group(group) => rename_in_group(group, before),
            _ => token.clone(),
        });
    }
    renamed.into_iter().collect()
}

fn rename_in_group(group: &Group, before: &[TokenTree]) -> TokenTree {
    // The `self` of `pub(self)` is a module.
    if is_word(before.last(), "pub") {
        return group.clone().into();
    }
    let renamed = rename(group.stream());
    if let [.., TokenTree::Ident(name), bang] = before
        && is_punct(Some(bang), '!')
        && !may_precede_negation(name)
    {
        let mended = self_in_macros::mend(&name.to_string(), group.stream(), renamed, STAND_IN);
        return regroup(group, mended);
    }
    regroup(group, renamed)
}

/// Whether `word` is a keyword that a negation can follow: `if !(..)` is no macro call.
fn may_precede_negation(word: &Ident) -> bool {
    ["if", "while", "match", "return", "break", "in"].iter().any(|keyword| word == keyword)
}

fn starts_with_double_colon(tokens: &[TokenTree]) -> bool {
    let [TokenTree::Punct(first), second, ..] = tokens else { return false };
    first.as_char() == ':' && first.spacing() == Spacing::Joint && is_punct(Some(second), ':')
}

/// If `tokens` start with a nested `fn` or a `use`, in which `self` means something else: its
/// length.
fn length_of_item_with_own_self(tokens: &[TokenTree]) -> Option<usize> {
    let second = tokens.get(1);
    // `fn(u8)` is a type, and `use<'a>` a bound.
    let is_function = is_word(tokens.first(), "fn") && !matches!(second, Some(TokenTree::Group(_)));
    let is_import = is_word(tokens.first(), "use") && !is_punct(second, '<');
    if !is_function && !is_import {
        return None;
    }
    let last = tokens.iter().position(|token| match token {
        TokenTree::Group(group) => is_function && is_block(group),
        _ => is_punct(Some(token), ';'),
    });
    Some(last.map_or(tokens.len(), |last| last + 1))
}
