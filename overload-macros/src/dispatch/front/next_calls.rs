//! Finding the calls of `next_method!` in a body, which stays unparsed.

use crate::model::Function;
use crate::syntax::tokens::{is_punct, is_word, regroup};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;

/// What is known of the calls of `next_method!` in a body.
#[derive(Default)]
pub struct NextCalls {
    pub first: Option<Span>,
    /// Whether any of them passes arguments.
    pub have_arguments: bool,
}

/// Where the function first calls `next_method!`.
pub fn first_call(function: &Function) -> Option<Span> {
    redirect_calls(&mut function.clone()).first
}

/// Turns each `next_method!(args)` into `next_method!(@ __overload_next args)`, which the runtime
/// forwards to the local macro of that name.
pub fn redirect_calls(function: &mut Function) -> NextCalls {
    let mut calls = NextCalls::default();
    if let Some(body) = &mut function.body {
        let redirected = calls.redirect(body.tokens.clone());
        if calls.first.is_some() {
            body.tokens = redirected;
        }
    }
    calls
}

/// The name of the macro, if `tokens` end in `name!`.
pub fn macro_name(tokens: &[TokenTree]) -> Option<&TokenTree> {
    tokens.iter().nth_back(1).filter(|_| is_punct(tokens.last(), '!'))
}

impl NextCalls {
    fn redirect(&mut self, tokens: TokenStream) -> TokenStream {
        let mut output: Vec<TokenTree> = Vec::new();
        for token in tokens {
            let TokenTree::Group(group) = token else {
                output.push(token);
                continue;
            };
            let name = macro_name(&output);
            let is_redirected = is_punct(group.stream().into_iter().next().as_ref(), '@');
            let contents = if is_word(name, "next_method") && !is_redirected {
                self.first = self.first.or(name.map(TokenTree::span));
                self.have_arguments |= !group.stream().is_empty();
                let arguments = self.redirect(group.stream());
                quote!(@ __overload_next #arguments)
            } else if is_word(name, "add_method") {
                // An added closure has a next method of its own.
                group.stream()
            } else {
                self.redirect(group.stream())
            };
            output.push(regroup(&group, contents));
        }
        output.into_iter().collect()
    }
}
