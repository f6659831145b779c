//! The closure that never runs, in which rustc chooses the overload.
//!
//! ```text
//! |question| {
//!     let never = PhantomData;
//!     begin_dead_code(never);
//!     let _ = question.__with_numbers::<..>().__with_open_types(..).__take_step().__take_step()..;
//!     end_dead_code(never);
//! }
//! ```
//!
//! The order of the statements matters: only `end_dead_code` tells rustc that `begin_dead_code`
//! diverges, and if it knew that before the steps, it would warn that they are unreachable. The
//! runtime's `ranking/choosing_closure.rs` is the other half.

use super::arguments::Arguments;
use crate::calls::expressions::{
    default_of_number, is_inferred_from_parameter, may_have_open_type,
};
use crate::calls::spelling::list;
use crate::model::names;
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Expr;

/// The longest way through the lists of the runtime's `ranking/steps.rs`.
const STEPS: usize = 9;

/// The steps that go before those, where the type of an argument may be open.
const STEPS_FOR_OPEN_TYPES: usize = 2;

/// The closure for a call with these arguments. Errors about the choice point at `place`.
pub fn choosing_closure(arguments: &Arguments, place: Span) -> TokenStream {
    let (span, private) = arguments.located_at(place);
    let values = &arguments.values;
    let mut chain = TokenStream::new();
    let mut step_count = STEPS;
    // `__with_numbers` exists only for the very first steps, so it precedes `__with_open_types`.
    if values.iter().any(|value| default_of_number(value).is_some()) {
        let defaults = replacements(values, default_of_number);
        chain.extend(quote_spanned!(span=> .__with_numbers::<#defaults>()));
    }
    if values.iter().any(|value| may_have_open_type(value)) {
        let assumed = replacements(values, |value| {
            if is_inferred_from_parameter(value) {
                Some(quote!(#private::Inferred))
            } else {
                default_of_number(value)
            }
        });
        chain.extend(quote_spanned! {span=>
            .__with_open_types(::core::marker::PhantomData::<#assumed>, #private::inference_default())
        });
        step_count += STEPS_FOR_OPEN_TYPES;
    }
    chain.extend(vec![quote_spanned!(span=> .__take_step()); step_count]);
    let question = names::local_at("question", place);
    let never = names::local_at("never", place);
    quote_spanned! {span=>
        |#question| {
            let #never = ::core::marker::PhantomData;
            #private::begin_dead_code(#never);
            let _ = #question #chain;
            #private::end_dead_code(#never);
        }
    }
}

/// The list for the runtime's `Replaces`: `(Type,)` for each value that `replace` gives a type, and
/// `()` for each other.
fn replacements(values: &[&Expr], replace: impl Fn(&Expr) -> Option<TokenStream>) -> TokenStream {
    list(values.iter().map(|value| match replace(value) {
        Some(ty) => quote!((#ty,)),
        None => quote!(()),
    }))
}
