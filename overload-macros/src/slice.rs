//! `slice![start:stop:step]`.

use crate::model::names;
use crate::syntax::spans::call_site_at;
use crate::syntax::tokens::{is_punct, is_word};
use proc_macro2::{Spacing, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{BinOp, Error, Expr, ExprLit, ExprUnary, Lit, UnOp};

const NO_COLON: &str =
    "a slice has a colon: write `slice![start:stop]` or `slice![start:stop:step]`";

/// The start, the stop and the step.
type Parts = [Option<Expr>; 3];

/// `input` is `$crate`, and then what the user wrote.
pub fn slice(input: TokenStream) -> TokenStream {
    let mut tokens = input.into_iter();
    let runtime = tokens.next();
    let private = quote!(#runtime::__private::slice);
    match parse(&tokens.collect::<Vec<_>>()) {
        Ok(parts) => {
            let parts = parts.iter().map(|part| expand_part(part.as_ref(), &private));
            quote!(#private::slice(#(#parts),*))
        }
        Err(error) => error.into_compile_error(),
    }
}

fn parse(tokens: &[TokenTree]) -> syn::Result<Parts> {
    let (singles, doubles) = find_colons(tokens);
    // Beside a single colon, a `::` would make three: it belongs to a path.
    let parts = match singles[..] {
        [] => split_at_double(tokens, &doubles)?,
        [first] => [part(&tokens[..first])?, part(&tokens[first + 1..])?, None],
        [first, second] => [
            part(&tokens[..first])?,
            part(&tokens[first + 1..second])?,
            part(&tokens[second + 1..])?,
        ],
        [_, _, third, ..] => {
            let comma = tokens.iter().find(|token| is_punct(Some(token), ','));
            return Err(comma.map_or_else(|| too_many_colons(&tokens[third]), misplaced_comma));
        }
    };
    if let Some(step) = &parts[2]
        && let Expr::Lit(ExprLit { lit: Lit::Int(literal), .. }) = without_sign(step).1
        && literal.base10_digits() == "0"
    {
        let message = "the step of a slice cannot be zero: leave it out to take every item";
        return Err(Error::new_spanned(step, message));
    }
    Ok(parts)
}

/// The positions of each `:` and of each `::`.
fn find_colons(tokens: &[TokenTree]) -> (Vec<usize>, Vec<usize>) {
    let (mut singles, mut doubles) = (Vec::new(), Vec::new());
    let mut rest = tokens.iter().enumerate().peekable();
    while let Some((position, token)) = rest.next() {
        if let TokenTree::Punct(colon) = token
            && colon.as_char() == ':'
        {
            let is_double = colon.spacing() == Spacing::Joint
                && rest.next_if(|(_, next)| is_punct(Some(next), ':')).is_some();
            if is_double { &mut doubles } else { &mut singles }.push(position);
        }
    }
    (singles, doubles)
}

/// Finds the `::` of `start::step`: the only one with an expression, or nothing, on either side.
fn split_at_double(tokens: &[TokenTree], doubles: &[usize]) -> syn::Result<Parts> {
    let split = |at: usize| Ok([part(&tokens[..at])?, None, part(&tokens[at + 2..])?]);
    match *doubles {
        [] => Err(error_at(tokens, NO_COLON)),
        // `::name` would be a crate, never a value.
        [first @ 0, ..] | [first] => split(first),
        [first, ..] => {
            let mut readings = doubles.iter().filter_map(|&at| split(at).ok());
            match (readings.next(), readings.next()) {
                (Some(only), None) => Ok(only),
                (None, _) => split(first),
                _ => Err(error_at(
                    tokens,
                    "more than one `::` could separate the start from the step: \
                     put the path in parentheses, as in `slice![(Self::FIRST)::step]`",
                )),
            }
        }
    }
}

fn part(tokens: &[TokenTree]) -> syn::Result<Option<Expr>> {
    let Some(last) = tokens.last() else { return Ok(None) };
    match syn::parse2(tokens.iter().cloned().collect()) {
        // A bare `None` has no type to infer.
        Ok(expr) if is_none(&expr) => Ok(None),
        // What `slice![isize::MAX]` would start at.
        Ok(_)
            if tokens.len() == 1
                && (is_word(Some(last), "isize") || is_word(Some(last), "usize")) =>
        {
            Err(Error::new(last.span(), NO_COLON))
        }
        Ok(expr) => Ok(Some(expr)),
        Err(_) => Err(match tokens.iter().find(|token| is_punct(Some(token), ',')) {
            Some(comma) => misplaced_comma(comma),
            None if is_punct(Some(last), ':') || is_punct(Some(&tokens[0]), ':') => {
                too_many_colons(last)
            }
            None => error_at(tokens, "a part of a slice is one expression, or is left out"),
        }),
    }
}

fn is_none(expr: &Expr) -> bool {
    matches!(without_sign(expr), (false, Expr::Path(path)) if path.path.is_ident("None"))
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

/// Whether `expr` is negated as a whole, and what is left without that.
fn without_sign(expr: &Expr) -> (bool, &Expr) {
    match expr {
        Expr::Group(group) => without_sign(&group.expr),
        Expr::Paren(paren) => without_sign(&paren.expr),
        // `-128_i8` is in range only with its sign.
        Expr::Unary(ExprUnary { op: UnOp::Neg(_), expr: operand, .. }) if !matches!(&**operand, Expr::Lit(literal) if !literal.lit.suffix().is_empty()) =>
        {
            let (negated, operand) = without_sign(operand);
            (!negated, operand)
        }
        _ => (false, expr),
    }
}

/// The `count` and the `-1` of `-count - 1`.
fn without_offset(expr: &Expr) -> Option<(Expr, TokenStream)> {
    let (false, Expr::Binary(sum)) = without_sign(expr) else { return None };
    let ((true, value), Expr::Lit(ExprLit { lit: Lit::Int(offset), .. })) =
        (without_sign(&sum.left), &*sum.right)
    else {
        return None;
    };
    let sign = match sum.op {
        BinOp::Add(_) if offset.suffix().is_empty() => None,
        BinOp::Sub(_) if offset.suffix().is_empty() => Some(quote!(-)),
        _ => return None,
    };
    // Adding looks through a reference, as the minus would have.
    Some((syn::parse_quote!((#value) + 0), quote!(#sign #offset)))
}

/// An `Option<i128>`. The sign is applied after widening, so `-count` works on a `usize`.
fn expand_part(part: Option<&Expr>, private: &TokenStream) -> TokenStream {
    let option = quote!(::core::option::Option);
    let Some(part) = part else { return quote!(#option::None) };
    let shifted = without_offset(part);
    let (negated, value) = shifted.as_ref().map_or_else(|| without_sign(part), |it| (true, &it.0));
    if let Expr::Lit(ExprLit { lit: Lit::Int(literal), .. }) = value
        && literal.suffix().is_empty()
    {
        let sign = negated.then(|| quote!(-));
        return quote!(#option::Some(#sign #literal));
    }
    let number = names::local("number");
    let mut wide = quote!(*#number as ::core::primitive::i128);
    if negated {
        wide = quote!((#wide).saturating_neg());
    }
    if let Some((_, offset)) = &shifted {
        wide = quote!(#wide.saturating_add(#offset));
    }
    let span = call_site_at(value.span());
    let bound = quote_spanned!(span=> #private::part(#value).get());
    quote! {
        match #bound {
            #option::Some(#number) => #option::Some(#wide),
            #option::None => #option::None,
        }
    }
}
