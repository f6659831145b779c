//! Writes each part of a slice as an `Option<i128>`.
//!
//! ```text
//! -count - 1
//! // becomes
//! match part((count) + 0).get() {
//!     Some(number) => Some((*number as i128).saturating_neg().saturating_add(-1)),
//!     None => None,
//! }
//! ```

use super::parse::Parts;
use super::signs::{Signed, split_offset, split_sign, unsuffixed_integer};
use crate::model::names;
use crate::syntax::spans::call_site_at;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Expr;
use syn::spanned::Spanned;

/// `private` is the path of the runtime's support for `slice!`.
pub fn slice(parts: &Parts, private: &TokenStream) -> TokenStream {
    let start = part(parts.start.as_ref(), private);
    let stop = part(parts.stop.as_ref(), private);
    let step = part(parts.step.as_ref(), private);
    quote!(#private::slice(#start, #stop, #step))
}

fn part(written: Option<&Expr>, private: &TokenStream) -> TokenStream {
    let option = quote!(::core::option::Option);
    let Some(written) = written else { return quote!(#option::None) };

    let with_offset = split_offset(written);
    let Signed { is_negated, operand } = match &with_offset {
        Some(split) => Signed { is_negated: true, operand: &split.operand },
        None => split_sign(written),
    };
    if let Some(literal) = unsuffixed_integer(operand) {
        let sign = is_negated.then(|| quote!(-));
        return quote!(#option::Some(#sign #literal));
    }

    let number = names::local("number");
    let mut widened = quote!(*#number as ::core::primitive::i128);
    if is_negated {
        widened = quote!((#widened).saturating_neg());
    }
    if let Some(split) = &with_offset {
        let offset = &split.offset;
        widened = quote!(#widened.saturating_add(#offset));
    }
    // The error for an operand that is no integer points at that operand.
    let span = call_site_at(operand.span());
    let optional_number = quote_spanned!(span=> #private::part(#operand).get());
    quote! {
        match #optional_number {
            #option::Some(#number) => #option::Some(#widened),
            #option::None => #option::None,
        }
    }
}
