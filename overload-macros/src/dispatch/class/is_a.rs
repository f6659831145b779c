//! `is_a!(f64: Display, Debug)`, which adds edges at startup, and `add_is_a!`, which adds them at once.

use super::edges;
use crate::dispatch::paths::Paths;
use crate::model::names;
use crate::syntax::guesses::{MARKERS, is_one_of};
use crate::syntax::print::display;
use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::ParseStream;
use syn::{Error, Token, TraitBound, Type};

pub fn is_a(paths: &Paths, input: ParseStream) -> syn::Result<TokenStream> {
    Ok(paths.submit(&statements(paths, input)?))
}

pub fn add_is_a(paths: &Paths, input: ParseStream) -> syn::Result<TokenStream> {
    let private = &paths.private;
    let state = names::local("state");
    let statements = statements(paths, input)?;
    Ok(quote!({ let #state: &mut #private::DispatchState = &mut #private::lock(); #statements }))
}

/// Parses `Type: A, B + C`, and returns a statement for each trait.
fn statements(paths: &Paths, input: ParseStream) -> syn::Result<TokenStream> {
    let usage = |error: Error| {
        Error::new(error.span(), "expected a type and its traits: `is_a!(f64: Display, Debug)`")
    };
    let from: Type = input.parse().map_err(usage)?;
    input.parse::<Token![:]>().map_err(usage)?;
    let mut statements = TokenStream::new();
    loop {
        input.parse::<Option<Token![dyn]>>()?;
        let bound: TraitBound = input.parse().map_err(usage)?;
        statements.extend(put_under(paths, &from, &bound)?);
        if input.peek(Token![+]) {
            input.parse::<Token![+]>()?;
        } else if !input.is_empty() {
            input.parse::<Token![,]>().map_err(usage)?;
        }
        if input.is_empty() {
            return Ok(statements);
        }
    }
}

fn put_under(paths: &Paths, from: &Type, bound: &TraitBound) -> syn::Result<TokenStream> {
    let to = edges::object_of(bound);
    if display(&to) == display(from) {
        return Err(Error::new_spanned(bound, "a class cannot be under itself"));
    }
    if is_one_of(&bound.path, &MARKERS) {
        return Ok(edges::add_class(paths, from));
    }
    Ok(edges::add_edge(paths, from, &to))
}
