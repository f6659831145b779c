//! `is_a!(f64: Display, Debug)`, which adds edges at startup, and `add_is_a!`, which adds them at once.

use super::edges;
use crate::dispatch::paths::Paths;
use crate::model::names;
use crate::syntax::guesses::{MARKERS, is_one_of};
use crate::syntax::print::display;
use crate::syntax::types::bare;
use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::ParseStream;
use syn::{Error, Expr, ExprPath, Token, TraitBound, Type, TypeParamBound};

pub fn is_a(paths: &Paths, input: ParseStream) -> syn::Result<TokenStream> {
    Ok(paths.submit(&statements(paths, input)?))
}

pub fn add_is_a(paths: &Paths, input: ParseStream) -> syn::Result<TokenStream> {
    let private = &paths.private;
    let state = names::local("state");
    let statements = statements(paths, input)?;
    Ok(quote!({ let #state: &mut #private::DispatchState = &mut #private::lock(); #statements }))
}

/// Parses `Type: A, B + C`, and returns a statement for each trait; or `Type: A, |value| ..`.
fn statements(paths: &Paths, input: ParseStream) -> syn::Result<TokenStream> {
    let usage = |error: Error| {
        Error::new(error.span(), "expected a type and its traits: `is_a!(f64: Display, Debug)`")
    };
    let from: Type = input.parse().map_err(usage)?;
    input.parse::<Token![:]>().map_err(usage)?;
    let mut bounds = Vec::new();
    loop {
        input.parse::<Option<Token![dyn]>>()?;
        let bound: TraitBound = input.parse().map_err(usage)?;
        if display(&edges::object_of(&bound)) == display(&from) {
            return Err(Error::new_spanned(bound, "a class cannot be under itself"));
        }
        bounds.push(bound);
        if input.peek(Token![+]) {
            input.parse::<Token![+]>()?;
        } else if !input.is_empty() {
            input.parse::<Token![,]>().map_err(usage)?;
        }
        if input.is_empty() {
            return Ok(bounds.iter().map(|bound| put_under(paths, &from, bound)).collect());
        }
        if input.peek(Token![|]) || input.peek(Token![move]) || is_at_method(input) {
            return by_accessor(paths, &from, &bounds, input);
        }
    }
}

/// Whether a path such as `Body::as_round` or `<dyn Body>::as_round` comes next. Only the case of its
/// names tells the first from the path of a trait.
fn is_at_method(input: ParseStream) -> bool {
    let Ok(ExprPath { qself, path, .. }) = input.fork().parse() else { return false };
    let mut names = path.segments.iter().rev().map(|segment| segment.ident.to_string());
    let is_capitalized = |name: String| name.starts_with(char::is_uppercase);
    qself.is_some()
        || (!names.next().is_some_and(is_capitalized) && names.next().is_some_and(is_capitalized))
}

/// Parses the accessor that ends `input`. `bounds` is not empty.
fn by_accessor(
    paths: &Paths,
    from: &Type,
    bounds: &[TraitBound],
    input: ParseStream,
) -> syn::Result<TokenStream> {
    let accessor: Expr = input.parse()?;
    input.parse::<Option<Token![,]>>()?;
    if !input.is_empty() {
        return Err(input.error("the accessor stands last: write another `is_a!` for the next one"));
    }
    let bound = &bounds[0];
    if let Some(second) = bounds.get(1) {
        let message = "an accessor gives one trait, without `Send` or `Sync`: write an `is_a!` for each trait";
        return Err(Error::new_spanned(second, message));
    }
    if is_one_of(&bound.path, &MARKERS) {
        return Err(Error::new_spanned(bound, "an accessor gives a class, and this trait is none"));
    }
    if display(from) == "str" {
        let message = "an accessor cannot start from `str`: name a string type, such as `String`";
        return Err(Error::new_spanned(from, message));
    }
    if let Type::TraitObject(object) = bare(from)
        && let Some(second) = object.bounds.iter().filter(is_trait).nth(1)
    {
        let message = "leave this out: the accessor of a trait also serves its objects with `Send` and `Sync`";
        return Err(Error::new_spanned(second, message));
    }
    Ok(edges::add_accessor(paths, from, bound, &accessor))
}

fn is_trait(bound: &&TypeParamBound) -> bool {
    matches!(bound, TypeParamBound::Trait(_))
}

fn put_under(paths: &Paths, from: &Type, bound: &TraitBound) -> TokenStream {
    if is_one_of(&bound.path, &MARKERS) {
        return edges::add_class(paths, from);
    }
    edges::add_edge(paths, from, &edges::object_of(bound))
}
