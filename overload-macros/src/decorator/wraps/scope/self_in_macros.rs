//! Mends the input of a macro call after `self` has been renamed in it.
//!
//! Renaming the token is not enough where a macro reads `self` from a string, and is too much where
//! it prints its input:
//!
//! | Written | Becomes |
//! |---|---|
//! | `format!("{self:?}")` | `format!("{__self:?}")` |
//! | `stringify!(self.id)` | the same |
//! | `assert!(self.ok)` | `assert!(__self.ok, "assertion failed: self.ok")` |
//! | `info!(?self.id)` | `info!(self.id = ?__self.id)` |

use crate::syntax::tokens::{is_punct, is_word};
use proc_macro2::{Delimiter, Ident, Literal, TokenStream, TokenTree};
use quote::quote;

/// The macros of `tracing`. Those for the levels also come with the suffix `_span`.
const TRACING_MACROS: [&str; 7] = ["span", "event", "trace", "debug", "info", "warn", "error"];

/// The input for the macro `name`. `renamed` is what the user has `written`, with `stand_in` for
/// `self`.
pub fn mend(name: &str, written: TokenStream, renamed: TokenStream, stand_in: &str) -> TokenStream {
    let is_assert = name == "assert" || name == "debug_assert";
    // A string among the first arguments of an assertion is a value, and no format string.
    let arguments_before_format = match name {
        "stringify" => return written,
        "concat" | "dbg" | "matches" | "vec" => return renamed,
        "assert_eq" | "assert_ne" | "debug_assert_eq" | "debug_assert_ne" => 2,
        _ if is_assert => 1,
        _ => 0,
    };
    let mut tokens: Vec<TokenTree> = renamed.into_iter().collect();
    if TRACING_MACROS.contains(&name.trim_end_matches("_span")) {
        let fields = tokens.split_inclusive(|token| is_punct(Some(token), ','));
        tokens = fields.flat_map(|field| keep_field_name(field, stand_in)).collect();
    }

    if let Some(format) = find_format_string(&mut tokens, arguments_before_format) {
        if let Some(literal) = string_literal(format)
            && let Some(renamed) = rename_in_format_string(&literal, stand_in)
        {
            *format = renamed.into();
        }
    } else if is_assert && syn::parse2::<syn::Expr>(written.clone()).is_ok() {
        // The default message would quote the condition with the stand-in.
        let message = format!("assertion failed: {written}");
        let format = message.contains(['{', '}']).then(|| quote!("{}",));
        return quote!(#(#tokens)*, #format #message);
    }
    tokens.into_iter().collect()
}

/// The first argument that is a string literal, after the first `skipped` arguments.
fn find_format_string(tokens: &mut [TokenTree], skipped: usize) -> Option<&mut TokenTree> {
    let arguments = tokens.split_mut(|token| is_punct(Some(token), ','));
    arguments.skip(skipped).find_map(|argument| match argument {
        [only] if string_literal(only).is_some() => Some(only),
        _ => None,
    })
}

/// `tracing` names a field after its tokens, so the name gets its `self` back. `field` is one
/// argument, with any comma after it: `self.id = value`, or `?self.id` or `%self.id` for short.
fn keep_field_name(field: &[TokenTree], stand_in: &str) -> TokenStream {
    let unchanged = quote!(#(#field)*);
    let has_sigil = is_punct(field.first(), '?') || is_punct(field.first(), '%');
    let after_sigil = if has_sigil { &field[1..] } else { field };
    let [root, after_root @ ..] = after_sigil else { return unchanged };
    if !is_word(Some(root), stand_in) {
        return unchanged;
    }
    let is_in_path =
        |token: &&TokenTree| matches!(token, TokenTree::Ident(_)) || is_punct(Some(token), '.');
    let (members, rest) = after_root.split_at(after_root.iter().take_while(is_in_path).count());

    let this = Ident::new("self", root.span());
    let ends_after_path = rest.iter().all(|token| is_punct(Some(token), ','));
    let is_assignment = is_punct(rest.first(), '=') && !is_punct(rest.get(1), '=');
    if has_sigil && ends_after_path {
        quote!(#this #(#members)* = #unchanged)
    } else if !has_sigil && is_assignment {
        quote!(#this #(#members)* #(#rest)*)
    } else {
        unchanged
    }
}

/// `token` if it is a string literal, also in the invisible group that `macro_rules!` adds.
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

/// Renames `{self}` and `{self:?}`, but not `{{self}}`. Returns `None` if there is nothing to
/// rename.
fn rename_in_format_string(format: &Literal, stand_in: &str) -> Option<Literal> {
    const OPENING: &str = "{self";
    let source = format.to_string();
    let mut text = source.clone();
    // From the end, so that a replacement does not move the matches that are still to come.
    for (start, _) in source.rmatch_indices(OPENING) {
        let end = start + OPENING.len();
        let braces_before = source[..start].chars().rev().take_while(|&mark| mark == '{').count();
        let is_escaped = braces_before % 2 == 1;
        let is_whole_name = source[end..].trim_start().starts_with(['}', ':']);
        if !is_escaped && is_whole_name {
            text.replace_range(start + 1..end, stand_in);
        }
    }
    if text == source {
        return None;
    }
    let mut renamed: Literal = text.parse().ok()?;
    renamed.set_span(format.span());
    Some(renamed)
}
