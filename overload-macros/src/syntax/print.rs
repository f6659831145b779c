//! Printing tokens for a message.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::ToTokens;

/// Prints a type, a pattern or a signature for a message, spaced as a person would write it.
pub fn display(tokens: &impl ToTokens) -> String {
    let mut text = String::new();
    write_tokens(tokens.to_token_stream(), &mut text);
    text.trim().to_owned()
}

fn write_tokens(tokens: TokenStream, text: &mut String) {
    // An operator such as `->` comes as one token for each character, and is collected here.
    let mut operator = String::new();
    for token in tokens {
        match token {
            TokenTree::Punct(punct) => {
                operator.push(punct.as_char());
                let may_be_longer = matches!(operator.as_str(), "-" | ":" | "=" | "!");
                if may_be_longer && punct.spacing() == Spacing::Joint {
                    continue;
                }
                write_operator(&operator, text);
                operator.clear();
            }
            TokenTree::Group(group) => write_group(&group, text),
            word => write_word(&word.to_string(), text),
        }
    }
}

fn write_operator(operator: &str, text: &mut String) {
    match operator {
        "," | ":" | ";" => text.extend([operator, " "]),
        "->" | "+" | "=" | "==" | "!=" => text.extend([" ", operator, " "]),
        _ => text.push_str(operator),
    }
}

fn write_group(group: &Group, text: &mut String) {
    let (open, close) = match group.delimiter() {
        Delimiter::Parenthesis => ("(", ")"),
        Delimiter::Bracket => ("[", "]"),
        Delimiter::Brace => (" { ", " }"),
        Delimiter::None => ("", ""),
    };
    // `&mut [u8]` and `&'a (A, B)` have a space, which `Fn(u8)` has not.
    let last_word = text.rsplit([' ', '&']).next().unwrap_or_default();
    if !open.is_empty() && (last_word == "mut" || last_word.starts_with('\'')) {
        text.push(' ');
    }
    text.push_str(open);
    write_tokens(group.stream(), text);
    text.truncate(text.trim_end().len());
    text.push_str(close);
}

fn write_word(word: &str, text: &mut String) {
    if text.ends_with(|last: char| last.is_alphanumeric() || "_>)".contains(last)) {
        text.push(' ');
    }
    text.push_str(word);
}
