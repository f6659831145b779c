//! Lets the error closure of `requires(condition, || error)` read a parameter that moves into the
//! call.
//!
//! The closure would keep that parameter borrowed. So for the standard `requires`, the runtime's
//! `make_error` runs it before the call is made, if the condition is false:
//!
//! ```text
//! match (make_error(origin, condition, || error),) {
//!     ((holds, error),) => requires(.., holds, error),
//! }
//! ```

use super::early_values::EarlyValue;
use super::origin;
use super::variables::Variables;
use crate::decorator::wraps::decorator_use::{DecoratorCallee, DecoratorUse};
use crate::model::names::local_at;
use crate::syntax::tokens::ungroup;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, parse_quote};

/// If `decorator` is such a `requires`, replaces its two `values` with the variables of the result.
pub fn make_error_early(
    support: &TokenStream,
    decorator: &DecoratorUse,
    values: &mut [Expr],
    variables: &Variables,
) -> Option<EarlyValue> {
    if !matches!(decorator.callee, DecoratorCallee::Path(_)) || decorator.name() != "requires" {
        return None;
    }
    let [first, second] = values else { return None };
    let is_error_first = decorator.args.first()?.has_keyword("error");
    let (condition, error) = if is_error_first { (second, first) } else { (first, second) };

    let Expr::Closure(closure) = ungroup(error) else { return None };
    if !closure.inputs.is_empty() || !variables.any_moved_is_read_by(error) {
        return None;
    }
    let holds = local_at("holds", condition.span());
    let made_error = local_at("error", error.span());
    let origin = origin::variable(condition.span());
    let value = quote_spanned!(holds.span()=> #support::make_error(#origin, #condition, #error));
    *condition = parse_quote!(#holds);
    *error = parse_quote!(#made_error);
    Some(EarlyValue { pattern: quote!((#holds, #made_error)), value })
}
