//! Splits the input of `slice!` at its colons.
//!
//! The hard case is `::`, which may be two separators, as in `start::step`, or belong to a path.

use super::signs::split_sign;
use crate::syntax::tokens::{is_punct, is_word};
use proc_macro2::{Spacing, TokenStream, TokenTree};
use syn::{Error, Expr, ExprLit, Lit};

const NO_COLON: &str =
    "a slice has a colon: write `slice![start:stop]` or `slice![start:stop:step]`";

/// The parts of a slice. Each is `None` if it is left out.
pub struct Parts {
    pub start: Option<Expr>,
    pub stop: Option<Expr>,
    pub step: Option<Expr>,
}

pub fn parse(tokens: &[TokenTree]) -> syn::Result<Parts> {
    let colons = Colons::find(tokens);
    // A slice has at most two colons. So where there is a single one, each `::` belongs to a path.
    let parts = match colons.singles[..] {
        [] => split_at_double_colon(tokens, &colons.doubles)?,
        [first] => Parts {
            start: parse_part(&tokens[..first])?,
            stop: parse_part(&tokens[first + 1..])?,
            step: None,
        },
        [first, second] => Parts {
            start: parse_part(&tokens[..first])?,
            stop: parse_part(&tokens[first + 1..second])?,
            step: parse_part(&tokens[second + 1..])?,
        },
        [_, _, third, ..] => {
            return Err(match find_comma(tokens) {
                Some(comma) => misplaced_comma(comma),
                None => too_many_colons(&tokens[third]),
            });
        }
    };
    if let Some(step) = &parts.step
        && is_literal_zero(step)
    {
        let message = "the step of a slice cannot be zero: leave it out to take every item";
        return Err(Error::new_spanned(step, message));
    }
    Ok(parts)
}

/// The positions of the colons that stand outside any brackets.
#[derive(Default)]
struct Colons {
    /// Each `:`.
    singles: Vec<usize>,
    /// The first colon of each `::`.
    doubles: Vec<usize>,
}

impl Colons {
    fn find(tokens: &[TokenTree]) -> Self {
        let mut colons = Self::default();
        let mut position = 0;
        while let Some(token) = tokens.get(position) {
            if let TokenTree::Punct(colon) = token
                && colon.as_char() == ':'
            {
                if colon.spacing() == Spacing::Joint && is_punct(tokens.get(position + 1), ':') {
                    colons.doubles.push(position);
                    position += 1;
                } else {
                    colons.singles.push(position);
                }
            }
            position += 1;
        }
        colons
    }
}

/// Parses `start::step`. Of the `::` at the positions `doubles`, the separator is the only one that
/// has an expression, or nothing, on either side.
fn split_at_double_colon(tokens: &[TokenTree], doubles: &[usize]) -> syn::Result<Parts> {
    let split_at = |position: usize| -> syn::Result<Parts> {
        Ok(Parts {
            start: parse_part(&tokens[..position])?,
            stop: None,
            step: parse_part(&tokens[position + 2..])?,
        })
    };
    let Some(&first) = doubles.first() else { return Err(error_at(tokens, NO_COLON)) };
    // A leading `::` is the separator: as a path, `::name` would be a crate, never a value.
    if first == 0 || doubles.len() == 1 {
        return split_at(first);
    }
    let mut readings = doubles.iter().filter_map(|&position| split_at(position).ok());
    let Some(reading) = readings.next() else {
        // No reading parses, so report what is wrong with the first.
        return split_at(first);
    };
    if readings.next().is_some() {
        let message = "more than one `::` could separate the start from the step: \
                       put the path in parentheses, as in `slice![(Self::FIRST)::step]`";
        return Err(error_at(tokens, message));
    }
    Ok(reading)
}

/// Parses what stands between two separators. Returns `None` for a part that is left out.
fn parse_part(tokens: &[TokenTree]) -> syn::Result<Option<Expr>> {
    let Some(last) = tokens.last() else { return Ok(None) };
    let Ok(part) = syn::parse2::<Expr>(tokens.iter().cloned().collect()) else {
        if let Some(comma) = find_comma(tokens) {
            return Err(misplaced_comma(comma));
        }
        if is_punct(tokens.first(), ':') || is_punct(Some(last), ':') {
            return Err(too_many_colons(last));
        }
        return Err(error_at(tokens, "a part of a slice is one expression, or is left out"));
    };
    // rustc could not infer the type of a bare `None`, so it counts as left out.
    if is_none(&part) {
        return Ok(None);
    }
    // `slice![isize::MAX]` lacks a colon, but would be read as the start `isize` and the step
    // `MAX`.
    if tokens.len() == 1 && (is_word(Some(last), "isize") || is_word(Some(last), "usize")) {
        return Err(Error::new(last.span(), NO_COLON));
    }
    Ok(Some(part))
}

fn is_none(part: &Expr) -> bool {
    let signed = split_sign(part);
    !signed.is_negated && matches!(signed.operand, Expr::Path(path) if path.path.is_ident("None"))
}

fn is_literal_zero(part: &Expr) -> bool {
    match split_sign(part).operand {
        Expr::Lit(ExprLit { lit: Lit::Int(literal), .. }) => literal.base10_digits() == "0",
        _ => false,
    }
}

fn find_comma(tokens: &[TokenTree]) -> Option<&TokenTree> {
    tokens.iter().find(|token| is_punct(Some(token), ','))
}

fn too_many_colons(culprit: &TokenTree) -> Error {
    Error::new(culprit.span(), "a slice has at most three parts: `slice![start:stop:step]`")
}

fn misplaced_comma(comma: &TokenTree) -> Error {
    let message = "`slice!` makes one slice: for several axes, write `(slice![:2], slice![1:])`";
    Error::new(comma.span(), message)
}

fn error_at(tokens: &[TokenTree], message: &str) -> Error {
    Error::new_spanned(tokens.iter().cloned().collect::<TokenStream>(), message)
}
