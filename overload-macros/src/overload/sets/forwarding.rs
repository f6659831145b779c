//! Lets a trait impl forward an overload to the same overload of another value.
//!
//! ```text
//! impl<T: Sink + ?Sized> Sink for Box<T> { fn put(&mut self, byte: u8) { (**self).put(byte) } }
//! // becomes
//! impl<T: Sink + ?Sized> Sink for Box<T> {
//!     fn __overload_1_put(&mut self, byte: u8) { (**self).__overload_1_put(byte) }
//! }
//! ```
//!
//! The selector `put` could not serve: it needs a sized type, and takes only one number of arguments.

use crate::model::neighbours::exports;
use crate::model::{Function, names};
use crate::syntax::print::display;
use crate::syntax::tokens::{is_punct, is_word, regroup};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;

/// Gives `function` its `hidden_name`, also in each call that hands on exactly its parameters.
pub fn rename(
    function: &mut Function,
    hidden_name: Ident,
    trait_name: &str,
    has_unsized_generic: bool,
) {
    let params = function.params().filter_map(|param| names::binding(&param.pat));
    let rewriter = ForwardingRewriter {
        name: function.sig.ident.to_string(),
        hidden_name: &hidden_name,
        params: display(&quote!(#(#params),*)),
        trait_name,
        has_unsized_generic,
    };
    if let Some(body) = &mut function.body {
        body.tokens = rewriter.rewrite(body.tokens.clone());
    }
    exports::keep_symbol(function);
    function.sig.ident = hidden_name;
}

struct ForwardingRewriter<'a> {
    name: String,
    hidden_name: &'a Ident,
    /// The names of the parameters, as a call lists them.
    params: String,
    /// The trait's name, as the impl writes it.
    trait_name: &'a str,
    /// Whether the impl is for pointers to any `T: ?Sized`. Only then does a call that does not name
    /// the trait surely mean the trait's method, and not an inherent one.
    has_unsized_generic: bool,
}

impl ForwardingRewriter<'_> {
    fn rewrite(&self, tokens: TokenStream) -> TokenStream {
        let mut tokens: Vec<TokenTree> = tokens.into_iter().collect();
        for position in 0..tokens.len() {
            let TokenTree::Group(group) = &tokens[position] else { continue };
            let is_forwarding = group.delimiter() == Delimiter::Parenthesis
                && self.is_forwarding_call(&tokens[..position], &display(&group.stream()));
            tokens[position] = regroup(group, self.rewrite(group.stream()));
            if is_forwarding {
                tokens[position - 1] = self.hidden_name.clone().into();
            }
        }
        tokens.into_iter().collect()
    }

    /// `callee` has the tokens before a pair of parentheses, and `arguments` what is between them.
    fn is_forwarding_call(&self, callee: &[TokenTree], arguments: &str) -> bool {
        let [before_name @ .., name] = callee else { return false };
        if !is_word(Some(name), &self.name) {
            return false;
        }
        match before_name {
            // `value.put(byte)`
            [.., dot] if is_punct(Some(dot), '.') => {
                self.has_unsized_generic && arguments == self.params
            }
            // `Sink::put(&mut self.inner, byte)`
            [qualifier @ .., _, colon] if is_punct(Some(colon), ':') && !qualifier.is_empty() => {
                (self.has_unsized_generic || self.ends_in_trait(qualifier))
                    && self.is_receiver_and_params(arguments)
            }
            _ => false,
        }
    }

    /// Whether `qualifier` ends in `Sink`, or in something like `<T as Sink>`.
    fn ends_in_trait(&self, qualifier: &[TokenTree]) -> bool {
        let is_trait = |token: &TokenTree| is_word(Some(token), self.trait_name);
        let [before @ .., last] = qualifier else { return false };
        is_trait(last) || (is_punct(Some(last), '>') && before.iter().any(is_trait))
    }

    /// Whether `arguments` are one expression with `self` in it, and then the function's parameters.
    fn is_receiver_and_params(&self, arguments: &str) -> bool {
        let receiver = if self.params.is_empty() {
            Some(arguments)
        } else {
            arguments.strip_suffix(&self.params).and_then(|rest| rest.strip_suffix(", "))
        };
        receiver.is_some_and(|receiver| !receiver.contains(',')) && arguments.contains("self")
    }
}
