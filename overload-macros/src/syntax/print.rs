//! Printing tokens for a message.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::ToTokens;

/// Prints a type, a pattern or a signature for a message, spaced as a person would write it.
pub fn display(tokens: &impl ToTokens) -> String {
    let mut text = String::new();
    write_tokens(tokens.to_token_stream(), &mut text);
    text.trim().to_owned()
}

fn write_tokens(tokens: TokenStream, text: &mut String) {
    let mut operator = String::new();
    for token in tokens {
        let after_word =
            text.ends_with(|last: char| last.is_alphanumeric() || "_>)".contains(last));
        match token {
            TokenTree::Punct(punct) => {
                operator.push(punct.as_char());
                let may_go_on = matches!(operator.as_str(), "-" | ":" | "=" | "!");
                if may_go_on && punct.spacing() == Spacing::Joint {
                    continue;
                }
                match std::mem::take(&mut operator).as_str() {
                    mark @ ("," | ":" | ";") => text.extend([mark, " "]),
                    mark @ ("->" | "+" | "=" | "==" | "!=") => text.extend([" ", mark, " "]),
                    mark => text.push_str(mark),
                }
            }
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Parenthesis => ("(", ")"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::Brace => (" { ", " }"),
                    Delimiter::None => ("", ""),
                };
                let last_word = text.rsplit([' ', '&']).next().unwrap_or_default();
                if !open.is_empty() && (last_word == "mut" || last_word.starts_with('\'')) {
                    text.push(' ');
                }
                text.push_str(open);
                write_tokens(group.stream(), text);
                text.truncate(text.trim_end().len());
                text.push_str(close);
            }
            word => text.extend([if after_word { " " } else { "" }, &word.to_string()]),
        }
    }
}
