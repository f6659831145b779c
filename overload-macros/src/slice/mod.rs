//! `slice![start:stop:step]`: Python's slice syntax.
//!
//! ```text
//! slice![1::-2]
//! // becomes
//! slice(Some(1), None, Some(-2))
//! ```
//!
//! `parse` splits the input into its parts, and `emit` writes each as an `Option<i128>`. Both use
//! `signs`. tests/expansions/slice.expanded.rs has a whole expansion.

mod emit;
mod parse;
mod signs;

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

/// `input` is `$crate`, and then what the user wrote.
pub fn slice(input: TokenStream) -> TokenStream {
    let mut tokens = input.into_iter();
    let runtime = tokens.next();
    let written: Vec<TokenTree> = tokens.collect();
    match parse::parse(&written) {
        Ok(parts) => emit::slice(&parts, &quote!(#runtime::__private::slice)),
        Err(error) => error.into_compile_error(),
    }
}
