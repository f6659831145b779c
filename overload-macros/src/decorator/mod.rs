//! `#[decorator]` defines a decorator, and `#[wraps]` applies it.

mod call_uses;
mod define;
mod layers;
mod list;
mod receiver;
mod result;
mod shape;
mod wraps;

pub use define::decorator;
pub use wraps::wraps;

use crate::model::{Body, Context};
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Attribute;
use syn::parse::{ParseStream, Parser};

/// The path of what the runtime keeps for these two attributes.
fn support(context: &Context) -> TokenStream {
    let runtime = &context.runtime;
    quote!(#runtime::__private::decorator)
}

/// Removes the `#![...]` at the start of a body, which must stay first in the function.
fn take_inner_attributes(body: &mut Body) -> Vec<Attribute> {
    let parser = |input: ParseStream| Ok((Attribute::parse_inner(input)?, input.parse()?));
    let Ok((attrs, rest)) = parser.parse2(body.tokens.clone()) else { return Vec::new() };
    body.tokens = rest;
    attrs
}

/// The user's body as the tail of a generated block, whose bindings stand in for parameters. That
/// block is of edition 2024, so the body's last temporaries drop before them, as they should.
fn nested_body(body: &Body) -> TokenStream {
    // The `;` keeps `unused_braces` from taking the user's braces for needless ones.
    let tokens = &body.tokens;
    Body { braces: body.braces, tokens: quote!(; #tokens) }.into_token_stream()
}

fn is_punct(token: Option<&TokenTree>, mark: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == mark)
}

fn is_word(token: Option<&TokenTree>, word: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident == word)
}

/// A group like `group` around other tokens.
fn regroup(group: &proc_macro2::Group, tokens: TokenStream) -> TokenTree {
    let mut new = proc_macro2::Group::new(group.delimiter(), tokens);
    new.set_span(group.span());
    new.into()
}
