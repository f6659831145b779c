//! Finds where a trait impl's body hands its own parameters on to the same method of another value,
//! and calls that overload by its hidden name. That serves any number of arguments, and unsized types.

use crate::model::{Function, names};
use crate::syntax::print::display;
use crate::syntax::tokens::{is_punct, is_word, regroup};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;

/// Gives `function` the name `holder`, also where its body forwards.
pub fn rename(function: &mut Function, holder: Ident, trait_name: &str, is_unsized: bool) {
    let args = function.params().filter_map(|param| names::binding(&param.pat));
    let (args, name) = (display(&quote!(#(#args),*)), function.sig.ident.to_string());
    let forwarding = Forwarding { name, holder: &holder, args, trait_name, is_unsized };
    if let Some(body) = &mut function.body {
        body.tokens = forwarding.rewrite(body.tokens.clone());
    }
    function.sig.ident = holder;
}

struct Forwarding<'a> {
    name: String,
    holder: &'a Ident,
    /// The names of the parameters, as a call lists them.
    args: String,
    /// The trait's name, as the impl spells it.
    trait_name: &'a str,
    /// Whether the impl is for pointers to any `T: ?Sized`, so that `(**self).f(a)` is such a call.
    is_unsized: bool,
}

impl Forwarding<'_> {
    fn rewrite(&self, tokens: TokenStream) -> TokenStream {
        let mut tokens: Vec<TokenTree> = tokens.into_iter().collect();
        for at in 0..tokens.len() {
            let TokenTree::Group(group) = &tokens[at] else { continue };
            let forwards = group.delimiter() == Delimiter::Parenthesis
                && self.forwards(&tokens[..at], &display(&group.stream()));
            tokens[at] = regroup(group, self.rewrite(group.stream()));
            if forwards {
                tokens[at - 1] = self.holder.clone().into();
            }
        }
        tokens.into_iter().collect()
    }

    fn forwards(&self, callee: &[TokenTree], given: &str) -> bool {
        match callee {
            [.., name] if !is_word(Some(name), &self.name) => false,
            [.., dot, _] if is_punct(Some(dot), '.') => self.is_unsized && given == self.args,
            [before @ .., owner, _, colon, _] if is_punct(Some(colon), ':') => {
                let is_trait = |token| is_word(Some(token), self.trait_name);
                let names_trait =
                    is_trait(owner) || is_punct(Some(owner), '>') && before.iter().any(is_trait);
                let is_own = given
                    .strip_suffix(&self.args)
                    .is_some_and(|it| self.args.is_empty() || it.ends_with(", "));
                let commas = |text: &str| text.matches(',').count();
                let is_whole =
                    commas(given) == commas(&self.args) + usize::from(!self.args.is_empty());
                (names_trait || self.is_unsized) && is_own && is_whole && given.contains("self")
            }
            _ => false,
        }
    }
}
