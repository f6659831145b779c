//! The closure of `requires`, which may read what the body takes.

use super::variables::Variables;
use crate::decorator::wraps::decorator_use::{Callee, Entry};
use crate::model::names::local_at;
use crate::syntax::tokens::ungroup;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, parse_quote};

/// Has the standard `requires` run such a closure before the call is made. Returns a pattern and the
/// value to bind to it, which `values` now use.
pub fn make_error_early(
    support: &TokenStream,
    entry: &Entry,
    values: &mut [Expr],
    variables: &Variables,
) -> Option<(TokenStream, TokenStream)> {
    let (Callee::Path(_), [first, _], "requires") =
        (&entry.callee, &entry.args[..], &*entry.name())
    else {
        return None;
    };
    let is_swapped = first.keyword.as_ref().is_some_and(|name| name == "error");
    let (first, second) = if is_swapped { (1, 0) } else { (0, 1) };
    let (condition, error) = (&values[first], &values[second]);
    let Expr::Closure(closure) = ungroup(error) else { return None };
    if !closure.inputs.is_empty() || !variables.one_that_moves_is_read_by(error) {
        return None;
    }
    let (holds, made) = (local_at("holds", condition.span()), local_at("error", error.span()));
    let whose = local_at("whose", condition.span());
    let value = quote_spanned!(holds.span()=> #support::make_error(#whose, #condition, #error));
    (values[first], values[second]) = (parse_quote!(#holds), parse_quote!(#made));
    Some((quote!((#holds, #made)), value))
}
