//! Names the innermost future at the top of an async function. The runtime's `nesting` says why.

use crate::model::names;
use proc_macro2::TokenStream;
use quote::quote;

/// Statements for the start of the function. A future keeps each variable whose address was taken.
pub fn hold_marker(support: &TokenStream) -> TokenStream {
    let [innermost, marker] = ["innermost", "marker"].map(names::local);
    quote! {
        let #innermost = #support::Innermost::TYPE;
        let #marker = #innermost.marker();
        let _ = &raw const #marker;
    }
}

/// `future` again, with the marker tied to its type.
///
/// The borrow checker skips the branch, which cannot be reached, so the lifetimes stay apart. The
/// lint `unreachable_code` does not look past an `&&`, so no `#[allow]` can clash with a `#![forbid]`.
pub fn name_innermost(future: &TokenStream) -> TokenStream {
    let [innermost, named] = ["innermost", "future"].map(names::local);
    quote!({
        let #named = #future;
        if false && ::core::unreachable!() {
            #innermost.is(&#named);
        }
        #named
    })
}
