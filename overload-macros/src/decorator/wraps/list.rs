//! Collects the decorators that an item's `#[wraps]` attributes list.

use crate::model::order::is_wraps;
use crate::model::wraps_list::WrapsList;
use proc_macro2::{Span, TokenStream};
use syn::{Attribute, Error};

const EMPTY: &str = "name the decorators to apply: `#[wraps(logged, retry(3))]`";

/// Parses the list of the attribute that is expanding.
pub fn parse(options: TokenStream) -> syn::Result<WrapsList> {
    let list: WrapsList = syn::parse2(options)?;
    let Some(last) = list.items.last() else { return Err(Error::new(Span::call_site(), EMPTY)) };
    if last.is("async") {
        let message =
            "`async` goes before the decorators that it is for: `#[wraps(async, retry(3))]`";
        return Err(Error::new_spanned(&last.tokens, message));
    }
    // The `#[wraps]` of a block removes each `skip` from its methods, so one that gets here is
    // misplaced.
    if let Some(skip) = list.items.iter().find(|item| item.is("skip")) {
        let message = "`skip` belongs on a method of an `impl` or trait that has `#[wraps]` on it";
        return Err(Error::new_spanned(&skip.tokens, message));
    }
    Ok(list)
}

/// Moves the lists of the other `#[wraps]` in `attrs` to the end of `list`. If they were left to
/// expand in turn, the lower attribute would end up outside the upper.
pub fn add_lower_lists(list: &mut WrapsList, attrs: &mut Vec<Attribute>) -> syn::Result<()> {
    for attr in attrs.extract_if(.., |attr| is_wraps(attr)) {
        if attr.meta.require_list().is_err() {
            return Err(Error::new_spanned(&attr, EMPTY));
        }
        list.extend(WrapsList::of(&attr)?);
    }
    Ok(())
}
