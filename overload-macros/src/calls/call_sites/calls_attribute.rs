//! `#[calls(f, Type::new, .method)]`: treats each listed call as if it stood in `call!`.
//!
//! It works on tokens, so that it reaches the arguments of macros and passes over half-typed code.

use super::arguments::{Arguments, is_keyword};
use super::callee::{Callee, split_path};
use super::entry_call::entry_call;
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
const CALL_MACROS: [&str; 3] = ["call", "try_call", "shortcut_call"];

/// What a call names: the segments of a path, or the name of a method.
#[derive(PartialEq)]
struct Listed {
    is_method: bool,
    names: Vec<Ident>,
}

impl Listed {
    fn new(is_method: bool, path: &Path) -> Self {
        Self {
            is_method,
            names: path.segments.iter().map(|segment| segment.ident.unraw()).collect(),
        }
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

/// Expands `#[calls]`.
pub fn calls(context: &mut Context, options: TokenStream, item: Item) -> syn::Result<TokenStream> {
    let listed = Punctuated::<Listed, Token![,]>::parse_terminated.parse2(options);
    let listed = context.check(listed.map_err(|error| Error::new(error.span(), USAGE)));
    if listed.as_ref().is_some_and(Punctuated::is_empty) {
        context.error(TokenStream::new(), USAGE);
    }
    let listed = listed.into_iter().flatten().collect();
    let rewriter = Rewriter { runtime: &context.runtime, listed };
    Ok(rewriter.rewrite(item.into_token_stream(), false))
}

struct Rewriter<'a> {
    runtime: &'a Path,
    listed: Vec<Listed>,
}

impl Rewriter<'_> {
    /// `is_in_call_macro` says that `tokens` stand directly in one of [`CALL_MACROS`].
    fn rewrite(&self, tokens: TokenStream, is_in_call_macro: bool) -> TokenStream {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let last_call = tokens.iter().rposition(|token| parentheses(token).is_some());
        let mut done: Vec<TokenTree> = Vec::new();
        for (position, token) in tokens.into_iter().enumerate() {
            let TokenTree::Group(group) = &token else {
                done.push(token);
                continue;
            };
            if opens_attribute(&done) {
                done.push(token);
                continue;
            }
            let token = regroup(group, self.rewrite(group.stream(), opens_call_macro(&done)));
            let is_last = last_call == Some(position);
            if let Some(parens) = parentheses(&token)
                && let Some((start, call)) =
                    self.rewrite_call(&done, parens, is_in_call_macro, is_last)
            {
                done.truncate(start);
                done.extend(call);
            } else {
                done.push(token);
            }
        }
        done.into_iter().collect()
    }

    /// Whether `token` is the last name of something listed. This spares parsing most paths.
    fn is_listed_name(&self, token: &TokenTree) -> bool {
        let TokenTree::Ident(name) = token else { return false };
        let name = name.unraw();
        self.listed.iter().any(|listed| listed.names.last() == Some(&name))
    }

    /// If `before` ends in a listed name: where that starts, and what replaces it and `parens`.
    fn rewrite_call(
        &self,
        before: &[TokenTree],
        parens: &Group,
        is_in_call_macro: bool,
        is_last: bool,
    ) -> Option<(usize, TokenStream)> {
        let start = start_of_path(before)?;
        let (leading, written) = before.split_at(start);
        let is_definition = is_word(leading.last(), "fn");
        let is_metavariable = is_punct(leading.last(), '$');
        if is_definition
            || is_metavariable
            || !written.iter().any(|token| self.is_listed_name(token))
        {
            return None;
        }
        let is_method = ends_in_single_dot(leading);
        let path: ExprPath = syn::parse2(written.iter().cloned().collect()).ok()?;
        if !self.listed.contains(&Listed::new(is_method, &path.path)) {
            return None;
        }
        let args = Punctuated::<Expr, Token![,]>::parse_terminated.parse2(parens.stream()).ok()?;
        // The macro around this call rewrites it, and would do so a second time.
        if is_in_call_macro && (is_last || args.iter().any(is_keyword)) {
            return None;
        }
        let name = path.path.segments.last()?.ident.clone();
        let (callee, turbofish) = split_path(path);
        let callee = if is_method { Callee::Method(TokenStream::new(), name) } else { callee };
        let call = match Arguments::new(self.runtime, &args) {
            Ok(arguments) => entry_call(callee, turbofish, &arguments, parens.span()),
            Err(error) if !is_method => error.into_compile_error(),
            Err(error) => {
                // The receiver and its dot are emitted already, so a method call must follow.
                let error = error.into_compile_error();
                quote!(#(#written)*(#error))
            }
        };
        Some((start, call))
    }
}

fn second_last(tokens: &[TokenTree]) -> Option<&TokenTree> {
    tokens.iter().rev().nth(1)
}

/// Whether `tokens` end in `#` or `#!`.
fn opens_attribute(tokens: &[TokenTree]) -> bool {
    let is_inner = is_punct(tokens.last(), '!') && is_punct(second_last(tokens), '#');
    is_punct(tokens.last(), '#') || is_inner
}

/// Whether `tokens` end in `call!`, or another of [`CALL_MACROS`].
fn opens_call_macro(tokens: &[TokenTree]) -> bool {
    is_punct(tokens.last(), '!')
        && CALL_MACROS.iter().any(|name| is_word(second_last(tokens), name))
}

/// Whether `tokens` end in the `.` of a method call, and not in the `..` of a range.
fn ends_in_single_dot(tokens: &[TokenTree]) -> bool {
    let is_range = matches!(second_last(tokens), Some(TokenTree::Punct(mark))
        if mark.as_char() == '.' && mark.spacing() == Spacing::Joint);
    is_punct(tokens.last(), '.') && !is_range
}

fn parentheses(token: &TokenTree) -> Option<&Group> {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis => Some(group),
        _ => None,
    }
}

/// Where the path starts that `tokens` end in. It walks backwards, one segment in each round.
fn start_of_path(tokens: &[TokenTree]) -> Option<usize> {
    let mut rest = tokens;
    loop {
        if is_punct(rest.last(), '>') {
            let before_turbofish = &rest[..opening_angle(rest)?];
            rest = strip_colons(before_turbofish)?;
        }
        let [before_name @ .., TokenTree::Ident(_)] = rest else { return None };
        let Some(before_colons) = strip_colons(before_name) else {
            return Some(before_name.len());
        };
        rest = before_colons;
        let has_earlier_segment =
            matches!(rest.last(), Some(TokenTree::Ident(_))) || is_punct(rest.last(), '>');
        if !has_earlier_segment {
            return Some(rest.len());
        }
    }
}

/// `tokens` without the `::` that they end in.
fn strip_colons(tokens: &[TokenTree]) -> Option<&[TokenTree]> {
    let [rest @ .., first, second] = tokens else { return None };
    (is_punct(Some(first), ':') && is_punct(Some(second), ':')).then_some(rest)
}

/// The position of the `<` that the last token closes.
fn opening_angle(tokens: &[TokenTree]) -> Option<usize> {
    let mut depth = 0;
    for (position, token) in tokens.iter().enumerate().rev() {
        let is_arrow = is_punct(tokens[..position].last(), '-');
        if is_punct(Some(token), '>') && !is_arrow {
            depth += 1;
        } else if is_punct(Some(token), '<') {
            depth -= 1;
        }
        if depth == 0 {
            return Some(position);
        }
    }
    None
}
