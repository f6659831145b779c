//! Evaluates ahead of the call each argument that reads the receiver or a parameter.
//!
//! The other arguments stay in the call, where the decorator's signature guides their coercions and
//! closures. But all must still be evaluated in their written order. So where an early argument
//! overtakes another, the parts of that one which can have an effect move ahead too:
//!
//! ```text
//! d(Box::new(next_id()), user.name())
//! // becomes
//! match (next_id(), user.name()) { (mut extra0, mut extra1) => d(.., Box::new(extra0), extra1) }
//! ```

use super::effects::{for_each_effect, may_have_effect};
use super::variables::Variables;
use crate::decorator::wraps::decorator_use::DecoratorCallee;
use crate::model::names;
use crate::syntax::tokens::ungroup;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Expr, parse_quote};

/// A value that is evaluated before the call is made.
pub struct EarlyValue {
    /// Binds the variables that stand for it in the call.
    pub pattern: TokenStream,
    pub value: TokenStream,
}

/// Moves to the end of `early` whatever has to be evaluated ahead, from `values` and from the owner
/// in `callee`. A variable takes its place.
pub fn move_ahead(
    callee: &mut DecoratorCallee,
    values: &mut [Expr],
    variables: &Variables,
    early: &mut Vec<EarlyValue>,
) {
    // A closure stays, as it reads nothing until it is called, and needs the decorator's signature.
    let is_early = |value: &Expr| {
        !matches!(ungroup(value), Expr::Closure(_)) && variables.any_is_read_by(value)
    };
    // The last early argument with an effect overtakes the owner, and the arguments before it that
    // stay.
    let last_effect = values.iter().rposition(|value| is_early(value) && may_have_effect(value));
    let overtaken_count = last_effect.unwrap_or(0);
    let overtaken_owner = match callee {
        DecoratorCallee::Method { owner, .. } if last_effect.is_some() => Some(&mut **owner),
        _ => None,
    };
    let mut overtaken = values[..overtaken_count].iter().filter(|value| !is_early(value));
    let order_matters =
        overtaken_owner.as_deref().is_some_and(may_have_effect) || overtaken.any(may_have_effect);
    // A variable that is copied into the call can still be read afterwards. If all are such, the
    // order is best kept by moving nothing.
    if order_matters && !values.iter().any(|value| variables.any_moved_is_read_by(value)) {
        return;
    }

    let mut hoist = |value: &mut Expr| {
        let name = names::local_at(&format!("extra{}", early.len()), value.span());
        let value = std::mem::replace(value, parse_quote!(#name));
        // A part of an argument may be borrowed mutably, as in `&mut buffer()`.
        let mutability = order_matters.then(|| quote!(mut));
        early.push(EarlyValue {
            pattern: quote!(#mutability #name),
            value: value.into_token_stream(),
        });
    };
    if let Some(owner) = overtaken_owner {
        for_each_effect(owner, &mut hoist);
    }
    for (position, value) in values.iter_mut().enumerate() {
        if is_early(value) {
            hoist(value);
        } else if position < overtaken_count {
            for_each_effect(value, &mut hoist);
        }
    }
}
