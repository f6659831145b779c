//! Which of our attributes expands first, where several stand on one item.
//!
//! rustc expands attributes from the top, but dispatch must see a function before a decorator hides
//! its body and its parameters. So a `#[wraps]` from above steps below, under a name that says
//! where it came from.

use super::{attributes, function::Function, item::Item};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, Path, parse_quote};

const FROM_ABOVE: &str = "wraps_from_above";

/// Removes from `item` the attributes that must expand before the attribute `name`.
pub fn take_earlier_attributes(name: &str, item: &mut Item) -> Vec<Attribute> {
    if name == "delegate" {
        return Vec::new();
    }
    // That writes the bodies that the other attributes work on.
    if let Some(delegate) = item.take_waiting_delegate() {
        return vec![delegate];
    }
    match item {
        Item::Impl(block) if name != "wraps" => {
            // `#[wraps]` is meant for the user's methods, not for those that others add, and
            // `#[overload]` not for those that dispatch adds.
            let wraps = attributes::take(&mut block.head.attrs, "wraps");
            if wraps.is_empty() && matches!(name, "singledispatch" | "multidispatch") {
                return attributes::take(&mut block.head.attrs, "overload");
            }
            wraps
        }
        // A registration calls the function by the name that `#[overload]` would move.
        Item::Function(function) if name == "overload" && function.receiver().is_none() => {
            attributes::take(&mut function.attrs, "register")
        }
        _ => Vec::new(),
    }
}

pub fn is_declaration(attr: &Attribute) -> bool {
    attributes::is(attr, "singledispatch") || attributes::is(attr, "multidispatch")
}

pub fn is_dispatch(attr: &Attribute) -> bool {
    is_declaration(attr) || attributes::is(attr, "register")
}

/// `function` with `#[wraps(decorators)]` after its dispatch attributes, if it has any.
pub fn defer_wraps(
    runtime: &Path,
    decorators: &TokenStream,
    function: &Function,
) -> Option<TokenStream> {
    let is_waiting =
        |attr: &Attribute| is_dispatch(attr) && !attributes::is_covered(&attributes::options(attr));
    let last = function.attrs.iter().rposition(is_waiting)?;
    let earlier = function.attrs[last + 1..].iter().take_while(|it| attributes::is(it, FROM_ABOVE));
    let mut deferred = function.clone();
    let attr = parse_quote!(#[#runtime::__private::decorator::wraps_from_above(crate = #runtime, #decorators)]);
    deferred.attrs.insert(last + 1 + earlier.count(), attr);
    Some(deferred.into_token_stream())
}

/// Does the same for the attributes above a declaration in a block. Returns the paths that they had.
pub fn mark_from_above(runtime: &dyn ToTokens, above: &mut [Attribute]) -> TokenStream {
    let mut imports = TokenStream::new();
    for attr in above.iter_mut().filter(|attr| attributes::is(attr, "wraps")) {
        let (path, decorators) = (attr.path(), attributes::options(attr));
        imports.extend(quote!(use #path as _;));
        *attr = parse_quote!(#[#runtime::__private::decorator::wraps_from_above(#decorators)]);
    }
    imports
}
