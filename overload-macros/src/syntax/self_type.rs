//! Finding `Self` in a body.
//!
//! A macro is not told whether its function stands in an `impl`. A `Self` in the body shows that it does.

use super::tokens::{is_block, is_punct, mentions};
use proc_macro2::{TokenStream, TokenTree};

const ITEMS_WITH_SELF: [&str; 5] = ["impl", "trait", "struct", "enum", "union"];

/// Whether `body` has a `Self` outside the items that it declares, where `Self` is another type.
pub fn mentions_outer_self(body: &TokenStream) -> bool {
    let declares_type = ITEMS_WITH_SELF.iter().any(|word| mentions(body, word));
    search(body.clone(), declares_type)
}

/// If the body `declares_type`, a `Self` in a local `macro_rules!` may mean that type, so it is skipped.
fn search(code: TokenStream, declares_type: bool) -> bool {
    let tokens = Vec::from_iter(code);
    let mut is_in_item = false;
    for (position, token) in tokens.iter().enumerate() {
        let next = tokens.get(position + 1);
        match token {
            _ if is_in_item => is_in_item = !ends_item(token, next),
            TokenTree::Ident(word) if word == "Self" => return true,
            TokenTree::Ident(word) if word == "macro_rules" => is_in_item = declares_type,
            // Without a name after it, `fn` starts a pointer type, and `union` is a plain name.
            TokenTree::Ident(word) if word == "fn" || word == "union" => {
                is_in_item = matches!(next, Some(TokenTree::Ident(_)));
            }
            TokenTree::Ident(word) => is_in_item = ITEMS_WITH_SELF.iter().any(|item| word == item),
            TokenTree::Group(group) if search(group.stream(), declares_type) => {
                return true;
            }
            _ => {}
        }
    }
    false
}

fn ends_item(token: &TokenTree, next: Option<&TokenTree>) -> bool {
    match token {
        // The braces in `Array<{ N }>` are a generic argument.
        TokenTree::Group(group) => is_block(group) && !is_punct(next, '>') && !is_punct(next, ','),
        _ => is_punct(Some(token), ';'),
    }
}
