//! Small questions about tokens, for code that reads a body without parsing it.

use proc_macro2::{TokenStream, TokenTree};
use syn::Expr;

pub fn is_punct(token: Option<&TokenTree>, mark: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == mark)
}

pub fn is_word(token: Option<&TokenTree>, word: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident == word)
}

/// A group like `group` around other tokens.
pub fn regroup(group: &proc_macro2::Group, tokens: TokenStream) -> TokenTree {
    let mut new = proc_macro2::Group::new(group.delimiter(), tokens);
    new.set_span(group.span());
    new.into()
}

/// `expr` without the invisible groups that `macro_rules!` adds.
pub fn ungroup(expr: &Expr) -> &Expr {
    match expr {
        Expr::Group(group) => ungroup(&group.expr),
        _ => expr,
    }
}
