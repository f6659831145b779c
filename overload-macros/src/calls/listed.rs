//! `#[calls(f, Type::new, .method)]`: treats each listed call as if it stood in `call!`.
//!
//! It works on tokens, so that it reaches the arguments of macros and passes over half-typed code.

use super::arguments::{Arguments, is_keyword};
use super::callee::{Callee, split_path};
use crate::model::{Context, Item};
use crate::syntax::tokens::{is_punct, is_word, regroup};
use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Error, Expr, ExprPath, Path, Token};

const USAGE: &str = "list the calls to cover: `#[calls(f, Type::new, .method)]`";

/// The macros that rewrite a call themselves.
const COVERING: [&str; 3] = ["call", "try_call", "shortcut_call"];

/// What a call names: the segments of a path, or the name of a method.
#[derive(PartialEq)]
struct Listed {
    is_method: bool,
    names: Vec<Ident>,
}

impl Listed {
    fn new(is_method: bool, path: &Path) -> Self {
        Self { is_method, names: path.segments.iter().map(|it| it.ident.unraw()).collect() }
    }
}

impl Parse for Listed {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        Ok(match input.parse::<Option<Token![.]>>()? {
            Some(_) => Self::new(true, &input.parse::<Ident>()?.into()),
            None => Self::new(false, &input.parse()?),
        })
    }
}

pub fn calls(context: &mut Context, options: TokenStream, item: Item) -> syn::Result<TokenStream> {
    let listed = Punctuated::<Listed, Token![,]>::parse_terminated.parse2(options);
    let listed = context.check(listed.map_err(|error| Error::new(error.span(), USAGE)));
    if listed.as_ref().is_some_and(Punctuated::is_empty) {
        context.error(TokenStream::new(), USAGE);
    }
    let listed = listed.into_iter().flatten().collect();
    Ok(Rewriter { runtime: &context.runtime, listed }.rewrite(item.into_token_stream(), false))
}

struct Rewriter<'a> {
    runtime: &'a Path,
    listed: Vec<Listed>,
}

impl Rewriter<'_> {
    /// `is_covered` says that `tokens` stand directly in one of [`COVERING`].
    fn rewrite(&self, tokens: TokenStream, is_covered: bool) -> TokenStream {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let last_call = tokens.iter().rposition(|token| parentheses(token).is_some());
        let mut done: Vec<TokenTree> = Vec::new();
        for (position, token) in tokens.into_iter().enumerate() {
            let TokenTree::Group(group) = &token else {
                done.push(token);
                continue;
            };
            let mut before = done.iter().rev();
            let (previous, earlier) = (before.next(), before.next());
            if is_punct(previous, '#') || is_punct(previous, '!') && is_punct(earlier, '#') {
                done.push(token);
                continue;
            }
            let covers =
                is_punct(previous, '!') && COVERING.iter().any(|name| is_word(earlier, name));
            let token = regroup(group, self.rewrite(group.stream(), covers));
            let is_last = last_call == Some(position);
            match parentheses(&token).and_then(|args| self.call(&done, args, is_covered, is_last)) {
                Some((start, call)) => {
                    done.truncate(start);
                    done.extend(call);
                }
                None => done.push(token),
            }
        }
        done.into_iter().collect()
    }

    /// If `before` ends in a listed name: where that starts, and what replaces it and `parens`.
    fn call(
        &self,
        before: &[TokenTree],
        parens: &Group,
        is_covered: bool,
        is_last: bool,
    ) -> Option<(usize, TokenStream)> {
        let start = start_of_path(before)?;
        let mut leading = before[..start].iter().rev();
        let (previous, earlier) = (leading.next(), leading.next());
        let is_range = is_punct(earlier, '.')
            && matches!(earlier, Some(TokenTree::Punct(it)) if it.spacing() == Spacing::Joint);
        let is_method = is_punct(previous, '.') && !is_range;
        let is_listed = |name: Ident| self.listed.iter().any(|it| it.names.last() == Some(&name));
        let name = |token: &_| matches!(token, TokenTree::Ident(name) if is_listed(name.unraw()));
        if is_word(previous, "fn") || is_punct(previous, '$') || !before[start..].iter().any(name) {
            return None;
        }
        let path: ExprPath = syn::parse2(before[start..].iter().cloned().collect()).ok()?;
        if !self.listed.contains(&Listed::new(is_method, &path.path)) {
            return None;
        }
        let args = Punctuated::<Expr, Token![,]>::parse_terminated.parse2(parens.stream()).ok()?;
        if is_covered && (is_last || args.iter().any(is_keyword)) {
            return None;
        }
        let name = path.path.segments.last()?.ident.clone();
        let (callee, turbofish) = split_path(path);
        let callee = if is_method { Callee::Method(TokenStream::new(), name) } else { callee };
        let call = match Arguments::new(self.runtime, &args) {
            Ok(arguments) => arguments.pass_to(callee, turbofish, parens.span()),
            Err(error) if !is_method => error.into_compile_error(),
            Err(error) => {
                let (written, error) = (&before[start..], error.into_compile_error());
                quote!(#(#written)*(#error))
            }
        };
        Some((start, call))
    }
}

fn parentheses(token: &TokenTree) -> Option<&Group> {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis => Some(group),
        _ => None,
    }
}

/// Where the path starts that `tokens` end in, with each turbofish.
fn start_of_path(tokens: &[TokenTree]) -> Option<usize> {
    let follows_colons = |at: usize| {
        at >= 2 && is_punct(tokens.get(at - 1), ':') && is_punct(tokens.get(at - 2), ':')
    };
    let mut at = tokens.len();
    loop {
        if is_punct(tokens.get(at.checked_sub(1)?), '>') {
            at = opening_angle(&tokens[..at]).filter(|open| follows_colons(*open))? - 2;
        }
        at = at.checked_sub(1).filter(|name| matches!(tokens[*name], TokenTree::Ident(_)))?;
        if !follows_colons(at) {
            return Some(at);
        }
        at -= 2;
        let goes_on =
            |token: &TokenTree| matches!(token, TokenTree::Ident(_)) || is_punct(Some(token), '>');
        if !tokens[..at].last().is_some_and(goes_on) {
            return Some(at);
        }
    }
}

/// The position of the `<` that the last token closes.
fn opening_angle(tokens: &[TokenTree]) -> Option<usize> {
    let mut depth = 0;
    (0..tokens.len()).rev().find(|&at| {
        let is_arrow = at > 0 && is_punct(tokens.get(at - 1), '-');
        depth += i32::from(is_punct(tokens.get(at), '>') && !is_arrow);
        depth -= i32::from(is_punct(tokens.get(at), '<'));
        depth == 0
    })
}
