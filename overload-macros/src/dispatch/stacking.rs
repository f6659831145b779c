//! The order of `#[wraps]` and the dispatch attributes.
//!
//! rustc expands attributes from the top, but dispatch must see a function before a decorator hides
//! its body and its parameters. So a `#[wraps]` from above steps below, under a name that says
//! where it came from.

use super::{Paths, is_one_of, options};
use crate::model::{Context, Function, attributes};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, parse_quote};

const FROM_ABOVE: &str = "wraps_from_above";

pub fn is_declaration(attr: &Attribute) -> bool {
    is_one_of(attr.path(), &["singledispatch", "multidispatch"])
}

pub fn is_dispatch(attr: &Attribute) -> bool {
    is_declaration(attr) || attributes::is(attr, "register")
}

/// `function` with `#[wraps(decorators)]` after its dispatch attributes, if it has any.
pub fn defer_wraps(
    context: &Context,
    decorators: &TokenStream,
    function: &Function,
) -> Option<TokenStream> {
    let is_waiting =
        |attr: &Attribute| is_dispatch(attr) && !options::is_covered(&options::of(attr));
    let last = function.attrs.iter().rposition(is_waiting)?;
    let earlier = function.attrs[last + 1..].iter().take_while(|it| attributes::is(it, FROM_ABOVE));
    let Paths { runtime, private } = Paths::new(&context.runtime);
    let mut deferred = function.clone();
    let attr = parse_quote!(#[#private::wraps_from_above(crate = #runtime, #decorators)]);
    deferred.attrs.insert(last + 1 + earlier.count(), attr);
    Some(deferred.into_token_stream())
}

/// Does the same for the attributes above a declaration in a block. Returns the paths that they had.
pub fn mark_from_above(paths: &Paths, above: &mut [Attribute]) -> TokenStream {
    let (private, mut imports) = (&paths.private, TokenStream::new());
    for attr in above.iter_mut().filter(|attr| attributes::is(attr, "wraps")) {
        let (path, decorators) = (attr.path(), options::of(attr));
        imports.extend(quote!(use #path as _;));
        *attr = parse_quote!(#[#private::wraps_from_above(#decorators)]);
    }
    imports
}
