//! Renames `self` in a body that has become a closure, where no variable can have that name.

use crate::syntax::tokens::{is_block, is_punct, is_word, regroup};
use proc_macro2::{Delimiter, Group, Ident, Literal, Spacing, Span, TokenStream, TokenTree};
use quote::quote;

const NAME: &str = "__self";
const TRACING_MACROS: [&str; 7] = ["span", "event", "trace", "debug", "info", "warn", "error"];

/// The stand-in for a `self` token. It keeps the span, and so is visible exactly where `self` was.
pub fn stand_in(span: Span) -> Ident {
    Ident::new(NAME, span)
}

pub fn rename(tokens: TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut renamed = Vec::with_capacity(tokens.len());
    while let Some(token) = tokens.get(renamed.len()) {
        let (before, rest) = tokens.split_at(renamed.len());
        match token {
            TokenTree::Ident(ident)
                if ident == "self" && !starts_with_path_separator(&rest[1..]) =>
            {
                renamed.push(stand_in(ident.span()).into());
            }
            TokenTree::Ident(_) => renamed.extend_from_slice(&rest[..own_scope(rest).max(1)]),
            TokenTree::Group(group) => renamed.push(match before {
                [.., TokenTree::Ident(name), bang]
                    if is_punct(Some(bang), '!') && !is_keyword(name) =>
                {
                    regroup(group, rename_in_macro(&name.to_string(), group))
                }
                [.., word] if is_word(Some(word), "pub") => token.clone(),
                _ => regroup(group, rename(group.stream())),
            }),
            _ => renamed.push(token.clone()),
        }
    }
    renamed.into_iter().collect()
}

/// Keywords that a negation can follow: `if !(...)` is no macro.
fn is_keyword(word: &Ident) -> bool {
    ["if", "while", "match", "return", "break", "in"].iter().any(|keyword| word == keyword)
}

fn starts_with_path_separator(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [TokenTree::Punct(first), second, ..]
        if first.as_char() == ':' && first.spacing() == Spacing::Joint && is_punct(Some(second), ':'))
}

/// The length of the nested `fn` or `use` that `tokens` start with, whose `self` is another; else 0.
fn own_scope(tokens: &[TokenTree]) -> usize {
    let (first, second) = (tokens.first(), tokens.get(1));
    let is_function = is_word(first, "fn") && !matches!(second, Some(TokenTree::Group(_)));
    let is_import = is_word(first, "use") && !is_punct(second, '<');
    if !is_function && !is_import {
        return 0;
    }
    let end = tokens.iter().position(|token| match token {
        TokenTree::Group(group) => is_function && is_block(group),
        _ => is_punct(Some(token), ';'),
    });
    end.map_or(tokens.len(), |end| end + 1)
}

fn rename_in_macro(name: &str, input: &Group) -> TokenStream {
    // How many arguments come before the format string, at the least.
    let leading = match name {
        "stringify" => return input.stream(),
        "concat" | "dbg" | "matches" | "vec" => return rename(input.stream()),
        "assert_eq" | "assert_ne" | "debug_assert_eq" | "debug_assert_ne" => 2,
        "assert" | "debug_assert" => 1,
        _ => 0,
    };
    let mut tokens: Vec<TokenTree> = rename(input.stream()).into_iter().collect();
    if TRACING_MACROS.contains(&name.trim_end_matches("_span")) {
        let fields = tokens.split_inclusive(|token| is_punct(Some(token), ','));
        tokens = fields.flat_map(keep_field_name).collect();
    }
    let format =
        tokens.split_mut(|token| is_punct(Some(token), ',')).skip(leading).find_map(|argument| {
            match argument {
                [only] if string_literal(only).is_some() => Some(only),
                _ => None,
            }
        });
    if let Some(format) = format {
        if let Some(renamed) = string_literal(format).as_ref().and_then(rename_in_format) {
            *format = renamed.into();
        }
    } else if leading == 1 && syn::parse2::<syn::Expr>(input.stream()).is_ok() {
        // The message quotes the condition, and must do so as the user wrote it.
        let message = format!("assertion failed: {}", input.stream());
        let format = message.contains(['{', '}']).then(|| quote!("{}",));
        return quote!(#(#tokens)*, #format #message);
    }
    tokens.into_iter().collect()
}

/// `tracing` names a field by its tokens: `self.id = value`, or `?self.id` for short.
fn keep_field_name(field: &[TokenTree]) -> TokenStream {
    let has_sigil = is_punct(field.first(), '?') || is_punct(field.first(), '%');
    let path = &field[usize::from(has_sigil)..];
    let in_path =
        |token: &&TokenTree| matches!(token, TokenTree::Ident(_)) || is_punct(Some(token), '.');
    let (path, rest) = path.split_at(path.iter().take_while(in_path).count());
    let Some((first, members)) = path.split_first().filter(|(first, _)| is_word(Some(first), NAME))
    else {
        return quote!(#(#field)*);
    };
    let this = Ident::new("self", first.span());
    match has_sigil {
        true if rest.len() == usize::from(is_punct(rest.first(), ',')) => {
            quote!(#this #(#members)* = #(#field)*)
        }
        false if is_punct(rest.first(), '=') && !is_punct(rest.get(1), '=') => {
            quote!(#this #(#members)* #(#rest)*)
        }
        _ => quote!(#(#field)*),
    }
}

fn string_literal(token: &TokenTree) -> Option<Literal> {
    match token {
        TokenTree::Literal(literal) => {
            literal.to_string().starts_with(['"', 'r']).then(|| literal.clone())
        }
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            let tokens: Vec<TokenTree> = group.stream().into_iter().collect();
            if let [only] = &tokens[..] { string_literal(only) } else { None }
        }
        _ => None,
    }
}

/// Renames `{self}` and `{self:?}`, but not `{{self}}`.
fn rename_in_format(format: &Literal) -> Option<Literal> {
    let source = format.to_string();
    let mut text = source.clone();
    for (start, _) in source.rmatch_indices("{self") {
        let (before, after) = (&source[..start], &source[start + "{self".len()..]);
        let is_escaped = (before.len() - before.trim_end_matches('{').len()) % 2 == 1;
        if !is_escaped && after.trim_start().starts_with(['}', ':']) {
            text.replace_range(start + 1..start + "{self".len(), NAME);
        }
    }
    let mut renamed: Literal = (text != source).then(|| text.parse().ok())??;
    renamed.set_span(format.span());
    Some(renamed)
}
