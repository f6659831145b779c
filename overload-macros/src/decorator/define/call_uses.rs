//! Follows a decorator's `call` through its body: to learn what the decorator needs of a wrapped
//! function, and to write the body once more with `.await` wherever it proceeds.
//!
//! This reads tokens rather than syntax, so that it sees into macros and past half-typed code.

use crate::calls;
use crate::decorator::protocol::{async_member, async_sibling};
use crate::syntax::spans::call_site_at;
use crate::syntax::tokens::{is_punct, is_word, regroup, ungroup};
use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Error, Expr, Path, Token, parse_quote};

/// What a decorator needs of the function that it wraps. Each includes those before it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    #[default]
    Once,
    Keep,
    Repeat,
}

pub const PROCEEDING: [(&str, Need); 5] = [
    ("proceed_with", Need::Once),
    ("attempt_with", Need::Repeat),
    ("proceed", Need::Once),
    ("proceed_keeping_this", Need::Keep),
    ("attempt", Need::Repeat),
];

/// What keeps a sync body from also serving async functions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Obstacle {
    Closure,
    OutOfSight,
    Static,
    InnerBorrow,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Sync,
    /// Written as an `async fn`, with the user's own `.await`.
    Async,
    /// Written as a `fn`, to be made async.
    Twin,
}

pub struct Followed {
    pub tokens: TokenStream,
    pub need: Need,
    pub hands_on: bool,
    /// The decorators that the call is handed to by a bare name.
    pub callees: Vec<Ident>,
    pub obstacle: Option<Obstacle>,
}

pub fn follow(
    runtime: &Path,
    injects: bool,
    call: Option<&Ident>,
    body: TokenStream,
    form: Form,
) -> Followed {
    let mut walk = Walk {
        runtime,
        injects,
        form,
        names: call.into_iter().cloned().collect(),
        mutable: Vec::new(),
        proceeds_in_local_macro: false,
        found: Followed {
            tokens: TokenStream::new(),
            need: Need::Once,
            hands_on: false,
            callees: Vec::new(),
            obstacle: None,
        },
    };
    let tokens = walk.stream(body, false);
    Followed { tokens, ..walk.found }
}

struct Walk<'a> {
    runtime: &'a Path,
    injects: bool,
    form: Form,
    /// The parameter, and each variable that it was moved to.
    names: Vec<Ident>,
    /// The variables that the body has declared `mut`.
    mutable: Vec<Ident>,
    proceeds_in_local_macro: bool,
    found: Followed,
}

impl Walk<'_> {
    fn stream(&mut self, stream: TokenStream, in_outer_closure: bool) -> TokenStream {
        let tokens: Vec<TokenTree> = stream.into_iter().collect();
        let mut output: Vec<TokenTree> = Vec::with_capacity(tokens.len());
        // The positions of the closure or nested function that the walk is in, or was in last.
        let mut nested = 0..0;
        for (position, token) in tokens.iter().enumerate() {
            let (before, rest) = tokens.split_at(position);
            if !nested.contains(&position) {
                if is_word(Some(token), "fn") && matches!(rest.get(1), Some(TokenTree::Ident(_))) {
                    nested = position..position + function_length(rest);
                } else if opens_closure(before, token) {
                    nested = position..position + closure_length(rest);
                }
            }
            let in_nested = nested.contains(&position);
            match token {
                _ if in_nested && is_word(tokens.get(nested.start), "fn") => {
                    output.push(token.clone())
                }
                TokenTree::Group(group) => {
                    self.group(group, before, in_outer_closure || in_nested, &mut output);
                }
                TokenTree::Ident(ident) => {
                    self.word(ident, before, &rest[1..]);
                    output.push(token.clone());
                }
                _ => output.push(token.clone()),
            }
        }
        output.into_iter().collect()
    }

    fn word(&mut self, word: &Ident, before: &[TokenTree], after: &[TokenTree]) {
        let (previous, next) = (before.last(), after.first());
        if word == "static" && !is_punct(previous, '\'') {
            self.found.obstacle.get_or_insert(Obstacle::Static);
        }
        if is_word(previous, "mut") {
            self.mutable.push(word.clone());
        }
        let is_borrowed = is_punct(previous, '&') || is_word(previous, "mut");
        let is_other_name =
            is_punct(previous, '.') || is_punct(previous, '$') || is_punct(next, ':');
        if !self.names.contains(word) || is_borrowed || is_other_name || is_punct(next, '.') {
            return;
        }
        match before {
            [.., TokenTree::Ident(alias), equals]
                if is_punct(Some(equals), '=') && is_punct(next, ';') =>
            {
                self.names.push(alias.clone());
            }
            _ if is_word(previous, "let") || self.proceeds_in_local_macro => {}
            _ => _ = self.found.obstacle.get_or_insert(Obstacle::OutOfSight),
        }
    }

    fn group(
        &mut self,
        group: &Group,
        before: &[TokenTree],
        in_closure: bool,
        output: &mut Vec<TokenTree>,
    ) {
        let inside: Vec<TokenTree> = group.stream().into_iter().collect();
        let callee = match before.last() {
            Some(TokenTree::Ident(name)) if group.delimiter() == Delimiter::Parenthesis => {
                Some(name)
            }
            _ => None,
        };
        let takes_call = inside.first().is_some_and(|first| self.is_call(first))
            && (inside.len() == 1 || is_punct(inside.get(1), ','));
        let span = group.span();
        match callee {
            Some(name) if takes_call && (name == "drop" || name == "forget") => {
                return output.push(group.clone().into());
            }
            Some(name) if takes_call && is_function_name(name) => {
                // `other(call, x)` hands the call to another decorator.
                self.found.hands_on = true;
                let previous = before.iter().rev().nth(1);
                if !is_punct(previous, '.') && !is_punct(previous, ':') {
                    self.found.callees.push(name.clone());
                }
                if name == "retry" || name == "retry_with" {
                    self.found.need = Need::Repeat;
                }
                if self.form != Form::Sync {
                    name_async_form(name, &before[..before.len() - 1], output);
                }
                let call = &inside[0];
                let rest = self.stream(inside.iter().skip(2).cloned().collect(), in_closure);
                let rest = self.bind(rest, name);
                let call = quote_spanned!(call.span()=> #call.hand_on());
                output.push(regroup(group, quote!(#call, #rest)));
            }
            Some(name)
                if inside.is_empty() != supplies(name)
                    && self.proceeds(name, &before[..before.len() - 1]) =>
            {
                let value = self.stream(group.stream(), in_closure);
                output.push(regroup(group, value));
            }
            _ => {
                let is_async_block = matches!(before, [.., first, second]
                    if is_word(Some(second), "async") || is_word(Some(first), "async"));
                let tokens = self.stream(group.stream(), in_closure || is_async_block);
                return output.push(regroup(group, tokens));
            }
        }
        if in_closure {
            self.found.obstacle = Some(Obstacle::Closure);
        } else if self.form == Form::Twin {
            // The user's own edition may be one whose `await` is no keyword.
            output.extend(quote_spanned!(call_site_at(span)=> .await));
        }
    }

    /// The arguments that follow the call, as the decorator `callee` takes them.
    fn bind(&self, arguments: TokenStream, callee: &Ident) -> TokenStream {
        let parsed = Punctuated::<Expr, Token![,]>::parse_terminated.parse2(arguments.clone());
        let runtime = self.runtime;
        match parsed {
            Ok(args) => calls::bind(runtime, &self.enclose_assignments(args), callee.span())
                .unwrap_or_else(Error::into_compile_error),
            // Inside a local macro they are no expressions yet.
            Err(_) => quote!(#runtime::__private::decorator::__arguments!(#runtime, #arguments)),
        }
    }

    /// Puts braces around each `place = value` that cannot be a keyword argument: `place` is no bare
    /// name, or is a `mut` variable before a positional argument.
    fn enclose_assignments(&self, arguments: Punctuated<Expr, Token![,]>) -> Vec<Expr> {
        let mut arguments = Vec::from_iter(arguments);
        let mut precedes_positional = false;
        for argument in arguments.iter_mut().rev() {
            if let Expr::Assign(assignment) = ungroup(argument) {
                let is_keyword = match syn::parse2::<Ident>(assignment.left.to_token_stream()) {
                    Ok(name) => !precedes_positional || !self.mutable.contains(&name),
                    Err(_) => false,
                };
                if is_keyword {
                    continue;
                }
                *argument = parse_quote!({ #assignment });
            }
            precedes_positional = true;
        }
        arguments
    }

    fn is_call(&self, token: &TokenTree) -> bool {
        match token {
            TokenTree::Ident(name) => self.names.contains(name),
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                let inside: Vec<TokenTree> = group.stream().into_iter().collect();
                matches!(&inside[..], [only] if self.is_call(only))
            }
            _ => false,
        }
    }

    /// Whether `before` and `method` are `call.proceed` or one of its like.
    fn proceeds(&mut self, method: &Ident, before: &[TokenTree]) -> bool {
        let Some(&(_, need)) = PROCEEDING.iter().find(|(name, _)| method == name) else {
            return false;
        };
        let [earlier @ .., receiver, dot] = before else { return false };
        let is_macro_variable = is_punct(earlier.last(), '$') && supplies(method) == self.injects;
        let is_call = is_macro_variable || self.is_call(receiver) && !is_punct(earlier.last(), '.');
        if !is_call || !is_punct(Some(dot), '.') {
            return false;
        }
        self.proceeds_in_local_macro |= is_macro_variable;
        self.found.need = self.found.need.max(need);
        true
    }
}

/// `runtime, a, key = b` as the one argument that a decorator takes after its call.
pub fn arguments(input: TokenStream) -> TokenStream {
    let parser = |input: ParseStream| {
        let (runtime, _) = (input.parse::<Path>()?, input.parse::<Token![,]>()?);
        let args = Punctuated::<Expr, Token![,]>::parse_terminated(input)?;
        calls::bind(&runtime, &Vec::from_iter(args), Span::call_site())
    };
    parser.parse2(input).unwrap_or_else(Error::into_compile_error)
}

pub fn supplies(method: &Ident) -> bool {
    method == "proceed_with" || method == "attempt_with"
}

/// Whether `name::f` would be an associated function.
fn names_type(name: &Ident) -> bool {
    calls::is_associated(&Path {
        leading_colon: None,
        segments: [name, name].into_iter().cloned().map(syn::PathSegment::from).collect(),
    })
}

/// Not a keyword, as in `match (call, x)`, nor a constructor, as in `Some(call)`.
fn is_function_name(name: &Ident) -> bool {
    !names_type(name) && syn::parse2::<Ident>(quote!(#name)).is_ok()
}

/// Turns `name`, the last token of `output`, into the decorator's async form.
fn name_async_form(name: &Ident, before: &[TokenTree], output: &mut Vec<TokenTree>) {
    let is_associated = match before {
        [.., TokenTree::Ident(owner), first, _] if is_punct(Some(first), ':') => names_type(owner),
        [.., close, first, _] if is_punct(Some(first), ':') => is_punct(Some(close), '>'),
        _ => is_punct(before.last(), '.'),
    };
    if is_associated {
        output.pop();
        output.push(async_sibling(name).into());
    } else {
        let member = async_member(name.span());
        output.extend(quote_spanned!(name.span()=> ::#member));
    }
}

/// A `|` opens a closure where an expression starts, and is an operator after one.
fn opens_closure(before: &[TokenTree], token: &TokenTree) -> bool {
    is_punct(Some(token), '|')
        && match before {
            [] => true,
            [.., TokenTree::Ident(word)] => {
                word == "move" || word == "return" || word == "mut" || word == "async"
            }
            [.., first, TokenTree::Punct(last)] if last.as_char() == '>' => {
                is_punct(Some(first), '=')
            }
            [.., TokenTree::Punct(last)] => !matches!(last.as_char(), '|' | '?'),
            _ => false,
        }
}

fn closure_length(tokens: &[TokenTree]) -> usize {
    let params =
        tokens.iter().skip(1).position(|token| is_punct(Some(token), '|')).map_or(0, |at| at + 2);
    // A comma inside a turbofish does not end the closure.
    let mut depth = 0_usize;
    for (position, token) in tokens.iter().enumerate().skip(params) {
        let TokenTree::Punct(punct) = token else { continue };
        let previous = tokens.get(position.wrapping_sub(1));
        let is_arrow = matches!(previous, Some(TokenTree::Punct(dash)) if dash.as_char() == '-' && dash.spacing() == Spacing::Joint);
        match punct.as_char() {
            '<' if depth > 0 || is_punct(previous, ':') => depth += 1,
            '>' if !is_arrow => depth = depth.saturating_sub(1),
            ',' if depth == 0 => return position,
            ';' => return position,
            _ => {}
        }
    }
    tokens.len()
}

fn function_length(tokens: &[TokenTree]) -> usize {
    let end = tokens.iter().position(|token| match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        _ => is_punct(Some(token), ';'),
    });
    end.map_or(tokens.len(), |end| end + 1)
}
