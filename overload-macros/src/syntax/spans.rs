//! Choosing where errors point, and what lints take for generated code.
//!
//! A span has a place, which errors underline, and a hygiene, which decides what a name means. Most
//! lints pass over a token whose hygiene is a macro's. Generated code relies on that, as an `#[allow]`
//! would clash with a user's `#![forbid]`.

use super::tokens::{is_word, regroup};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};

/// A generated span at `place`. A local variable with it is hidden from the user's code.
pub fn mixed_site_at(place: Span) -> Span {
    Span::mixed_site().located_at(place)
}

/// A generated span at `place`. A name with it means what it means where the macro is called.
pub fn call_site_at(place: Span) -> Span {
    Span::call_site().located_at(place)
}

/// `name` in its own place, marked as generated.
pub fn generated(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(call_site_at(name.span()));
    name
}

/// `tokens` marked as generated.
///
/// With a `place`, all of them move there. rustc drops an error that repeats another at the same
/// place, so one mistake in several of the tokens then gives one error.
pub fn generated_tokens(tokens: TokenStream, place: Option<Span>) -> TokenStream {
    set_spans(tokens, &|token| {
        // The span of `$crate` says which crate it names.
        if is_word(Some(token), "$crate") {
            return token.span();
        }
        call_site_at(place.unwrap_or(token.span()))
    })
}

/// Moves every token to `place`. What each name means stays as it is.
pub fn respan(tokens: TokenStream, place: Span) -> TokenStream {
    set_spans(tokens, &|token| {
        let hygiene =
            if matches!(token, TokenTree::Group(_)) { Span::call_site() } else { token.span() };
        hygiene.located_at(place)
    })
}

/// Gives each token, at any depth, the span that `span_of` returns for it.
///
/// With `map_tokens` each token would become a stream of its own, which takes two calls into rustc.
fn set_spans(tokens: TokenStream, span_of: &dyn Fn(&TokenTree) -> Span) -> TokenStream {
    let mut output = TokenStream::new();
    for mut token in tokens {
        if let TokenTree::Group(group) = &token {
            token = regroup(group, set_spans(group.stream(), span_of));
        }
        token.set_span(span_of(&token));
        output.append(token);
    }
    output
}

/// Moves the outermost tokens to `place`. What each name means stays as it is, and the punctuation
/// counts as written there.
pub fn relocate(tokens: &impl ToTokens, place: Span) -> TokenStream {
    let relocate = |mut token: TokenTree| {
        let is_name = matches!(token, TokenTree::Ident(_));
        token.set_span(if is_name { token.span().located_at(place) } else { place });
        token
    };
    tokens.to_token_stream().into_iter().map(relocate).collect()
}
