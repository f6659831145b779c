//! Keeps a long chain of wrapped async functions within rustc's recursion limit.
//!
//! To lay a future out, rustc walks through every future that it awaits, and each layer adds some.
//! So the function first holds a marker of no size that names its innermost future, which is a
//! shorter way down. The runtime's `nesting` module has the details.

use crate::model::names;
use proc_macro2::TokenStream;
use quote::quote;

/// Statements for the start of the function. A future keeps a variable whose address was taken, and
/// would otherwise leave the unused marker out.
pub fn hold_marker(support: &TokenStream) -> TokenStream {
    let innermost = names::local("innermost");
    let marker = names::local("marker");
    quote! {
        let #innermost = #support::Innermost::TYPE;
        let #marker = #innermost.marker();
        let _ = &raw const #marker;
    }
}

/// The innermost `future` again, with the marker tied to its type.
///
/// The tie is made in a branch that cannot be reached. The borrow checker skips that, and so does
/// not ask the future's lifetimes to last as long as the marker. The lint `unreachable_code` does
/// not look past an `&&`, so there is no need for an `#[allow]`, which could clash with a
/// `#![forbid]`.
pub fn name_innermost(future: &TokenStream) -> TokenStream {
    let innermost = names::local("innermost");
    let named = names::local("future");
    quote!({
        let #named = #future;
        if false && ::core::unreachable!() {
            #innermost.is(&#named);
        }
        #named
    })
}
