//! Arguments that test the receiver or the parameters, and must have let go of them by the call.

use super::entry::Entry;
use super::variables::Variables;
use crate::model::names::local_at;
use crate::model::tokens::ungroup;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{BinOp, Expr, UnOp, parse_quote_spanned};

/// Ends the temporaries of each condition among `values`. The guard in `self.0.lock().is_open`
/// would else be held while the body runs.
pub fn end_temporaries(entry: &Entry, values: &mut [Expr]) {
    let condition = positions_in_requires(entry).map(|(condition, _)| condition);
    for (position, value) in values.iter_mut().enumerate() {
        let is_condition = match ungroup(value) {
            Expr::Unary(unary) if matches!(unary.op, UnOp::Not(_)) => true,
            Expr::Binary(binary) => {
                use BinOp::{And, Eq, Ge, Gt, Le, Lt, Ne, Or};
                matches!(binary.op, And(_) | Or(_) | Eq(_) | Ne(_) | Lt(_) | Le(_) | Gt(_) | Ge(_))
            }
            Expr::Reference(_) | Expr::Closure(_) | Expr::Array(_) => false,
            _ => condition == Some(position),
        };
        if is_condition {
            let holds = local_at("holds", value.span());
            *value = parse_quote_spanned!(holds.span()=> { let #holds = #value; #holds });
        }
    }
}

/// Runs the closure of `requires` before the call is made, if it reads what the call then takes.
/// Returns a pattern and the value to bind to it, which `values` now use.
pub fn make_error_early(
    entry: &Entry,
    values: &mut [Expr],
    variables: &Variables,
) -> Option<(TokenStream, TokenStream)> {
    let (first, second) = positions_in_requires(entry)?;
    let (condition, error) = (&values[first], &values[second]);
    let Expr::Closure(closure) = ungroup(error) else { return None };
    if !closure.inputs.is_empty() || !variables.one_that_moves_is_read_by(error) {
        return None;
    }
    let (holds, made) = (local_at("holds", condition.span()), local_at("error", error.span()));
    let value = quote_spanned! {made.span()=>
        match #condition {
            true => (true, ::core::option::Option::None),
            false => (false, ::core::option::Option::Some((#error)())),
        }
    };
    values[first] = parse_quote_spanned!(holds.span()=> #holds);
    values[second] = parse_quote_spanned!(made.span()=> move || #made.unwrap());
    Some((quote!((#holds, #made)), value))
}

/// Where the condition and the error stand, if this is `requires`.
fn positions_in_requires(entry: &Entry) -> Option<(usize, usize)> {
    let ([first, _], "requires") = (&entry.args[..], &*entry.name()) else { return None };
    Some(if first.keyword.as_ref().is_some_and(|name| name == "error") { (1, 0) } else { (0, 1) })
}
