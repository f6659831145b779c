//! The body of a guard, `when = condition`.
//!
//! A guard runs before its method is chosen, so it gets only a shared reference to each argument. Yet
//! the condition must see the method's parameters with the types that the method's body sees.
//!
//! ```text
//! #[register(f, when = *n > limit)] fn large(n: &u8, limit: u8)
//! // with the references `a: &u8` and `b: &u8`, has the body
//! match *b { limit if true && return { let n = a; *n > limit } => false, _ => false }
//! ```

use crate::syntax::tokens::is_word;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Expr, Pat};

/// A guard as an expression of type `bool`. Like the condition of an `if`, it may have `let`.
pub fn as_condition(guard: &Expr) -> TokenStream {
    let tokens = guard.to_token_stream();
    let has_let = tokens.clone().into_iter().any(|token| is_word(Some(&token), "let"));
    if has_let { quote!(if #tokens { true } else { false }) } else { tokens }
}

/// A parameter of the method that its guard reads.
pub struct GuardParameter {
    /// The method's pattern, made fit for an argument that cannot be changed.
    pub pattern: Pat,
    /// The names that the pattern binds.
    pub names: Vec<Ident>,
    /// The variable that holds the shared reference.
    pub reference: Ident,
    /// Whether the pattern is for the value behind that reference, and not for the reference.
    pub is_by_value: bool,
}

impl GuardParameter {
    /// `condition` with this parameter in scope. `span` is that of the added tokens.
    pub fn bind_around(&self, condition: &TokenStream, span: Span) -> TokenStream {
        let Self { pattern, names, reference, is_by_value } = self;
        // A name that the condition does not read would be an unused variable, and an `allow` would
        // clash with a user's `forbid`. One that starts with `_` may be unused, and clippy minds its use.
        let names = names.iter().filter(|name| !name.to_string().starts_with('_'));
        let block = quote_spanned!(span=> { #(let _ = &#names;)* #condition });
        if !is_by_value {
            return quote_spanned!(span=> { let #pattern = #reference; #block });
        }
        // A `let` would move the value out of the reference. The guard of a `match` arm sees what its
        // pattern would move, without moving it, and the `return` keeps the arm from moving it
        // afterwards. The `true &&` keeps rustc from calling the arm unreachable.
        quote_spanned!(span=> match *#reference { #pattern if true && return #block => false, _ => false })
    }
}
