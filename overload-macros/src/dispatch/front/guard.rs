//! `when = condition`

use crate::syntax::tokens::is_word;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Expr;

/// A guard as an expression of type `bool`. Like the condition of an `if`, it may have `let`.
pub fn as_condition(guard: &Expr) -> TokenStream {
    let tokens = guard.to_token_stream();
    let has_let = tokens.clone().into_iter().any(|token| is_word(Some(&token), "let"));
    if has_let { quote!(if #tokens { true } else { false }) } else { tokens }
}
