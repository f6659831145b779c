//! Small questions about tokens, for code that reads a body without parsing it.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Expr;

/// Whether there is a `token`, and it is the punctuation `mark`.
pub fn is_punct(token: Option<&TokenTree>, mark: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == mark)
}

/// Whether there is a `token`, and it is the identifier or keyword `word`.
pub fn is_word(token: Option<&TokenTree>, word: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident == word)
}

/// Whether `group` is in braces, also as the `$body:block` of a macro.
pub fn is_block(group: &Group) -> bool {
    match group.delimiter() {
        Delimiter::None => {
            matches!(group.stream().into_iter().next(), Some(TokenTree::Group(inner)) if is_block(&inner))
        }
        delimiter => delimiter == Delimiter::Brace,
    }
}

/// A group like `group` around other tokens.
pub fn regroup(group: &Group, tokens: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), tokens);
    new.set_span(group.span());
    new.into()
}

/// Whether `test` accepts any token of `tokens`, at any depth. It is not asked about groups.
pub fn any_token(tokens: TokenStream, test: &dyn Fn(&TokenTree) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => any_token(group.stream(), test),
        other => test(&other),
    })
}

/// Replaces each token, at any depth, with what `change` returns for it. A group goes to `change`
/// after its contents have.
pub fn map_tokens(
    tokens: TokenStream,
    change: &mut dyn FnMut(TokenTree) -> TokenStream,
) -> TokenStream {
    let mut output = TokenStream::new();
    for mut token in tokens {
        if let TokenTree::Group(group) = &token {
            token = regroup(group, map_tokens(group.stream(), change));
        }
        output.extend(change(token));
    }
    output
}

/// Whether the identifier or keyword `word` occurs anywhere in `tokens`.
pub fn mentions(tokens: &impl ToTokens, word: &str) -> bool {
    any_token(tokens.to_token_stream(), &|token| is_word(Some(token), word))
}

/// Whether `tokens`, which are those of a type, may call a macro.
pub fn has_macro(tokens: &impl ToTokens) -> bool {
    any_token(tokens.to_token_stream(), &|token| is_punct(Some(token), '!'))
}

/// Puts `owner` for each `self` that is a value, and not the start of a path.
///
/// This is of use even where `owner` is `self`. Inside `macro_rules!`, the `self` in an attribute may
/// have another hygiene than the method's, and would then not be found.
pub fn replace_self(tokens: TokenStream, owner: &TokenTree) -> TokenStream {
    let mut tokens = tokens.into_iter().peekable();
    let mut output = TokenStream::new();
    while let Some(token) = tokens.next() {
        let heads_path = matches!(tokens.peek(), Some(TokenTree::Punct(next))
            if next.as_char() == ':' && next.spacing() == Spacing::Joint);
        let replacement = match token {
            TokenTree::Ident(word) if word == "self" && !heads_path => {
                let mut owner = owner.clone();
                owner.set_span(owner.span().located_at(word.span()));
                owner
            }
            TokenTree::Group(group) => regroup(&group, replace_self(group.stream(), owner)),
            other => other,
        };
        output.extend([replacement]);
    }
    output
}

/// `expr` without the invisible groups that `macro_rules!` adds.
pub fn ungroup(expr: &Expr) -> &Expr {
    match expr {
        Expr::Group(group) => ungroup(&group.expr),
        _ => expr,
    }
}
