//! Which of our attributes expands first, where several stand on one item.
//!
//! rustc expands attributes from the top, so one that finds an earlier one below it steps behind that.
//!
//! | On | The order | Why |
//! |---|---|---|
//! | anything | `delegate`, the rest | it writes the bodies that the others work on |
//! | an `impl` | `wraps`, `overload`, dispatch | each is for the user's methods, not for those that the next adds |
//! | a function | `register`, `overload` | a registration calls the function by the name that `overload` moves |
//! | a function | dispatch or `overload`, `wraps` | they must see the body and the parameters that a decorator hides |
//!
//! Above a dispatcher a decorator wraps every call, and below it only the fallback. So a `#[wraps]`
//! that steps behind dispatch does so under a name that says where it came from.

use super::{attributes, function::Function, item::Item, wraps_list::WrapsList};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, Path, parse_quote};

const FROM_ABOVE: &str = "wraps_from_above";

/// Removes from `item` the attributes that must expand before the attribute `name`.
pub fn take_earlier_attributes(name: &str, item: &mut Item) -> Vec<Attribute> {
    if name == "delegate" {
        return Vec::new();
    }
    if let Some(delegate) = item.take_waiting_delegate() {
        return vec![delegate];
    }
    match item {
        Item::Impl(block) if name != "wraps" => {
            let wraps = attributes::take(&mut block.head.attrs, "wraps");
            if wraps.is_empty() && declares(name) {
                return attributes::take(&mut block.head.attrs, "overload");
            }
            wraps
        }
        Item::Function(function) if name == "overload" && function.receiver().is_none() => {
            attributes::take(&mut function.attrs, "register")
        }
        _ => Vec::new(),
    }
}

/// `function` with `#[wraps(list)]` behind the attributes that must expand before it, if it has any.
pub fn defer_wraps(runtime: &Path, list: &WrapsList, function: &Function) -> Option<TokenStream> {
    let is_waiting =
        |attr: &Attribute| is_dispatch(attr) && !attributes::is_covered(&attributes::options(attr));
    let mut deferred = function.clone();
    if let Some(last) = function.attrs.iter().rposition(is_waiting) {
        let later = function.attrs[last + 1..].iter();
        let place = last + 1 + later.take_while(|attr| attributes::is(attr, FROM_ABOVE)).count();
        deferred.attrs.insert(place, from_above(runtime, &quote!(crate = #runtime, #list)));
    } else {
        attributes::find(&function.attrs, "overload")?;
        let mut list = list.clone();
        for attr in deferred.attrs.extract_if(.., |attr| is_wraps(attr)) {
            list.extend(WrapsList::of(&attr).ok()?);
        }
        deferred.attrs.push(list.attribute(runtime));
    }
    Some(deferred.into_token_stream())
}

/// Marks the `#[wraps]` above a declaration in a block. Returns the paths that they had.
pub fn mark_from_above(runtime: &dyn ToTokens, above: &mut [Attribute]) -> TokenStream {
    let mut imports = TokenStream::new();
    for attr in above.iter_mut().filter(|attr| attributes::is(attr, "wraps")) {
        let path = attr.path();
        imports.extend(quote!(use #path as _;));
        *attr = from_above(runtime, &attributes::options(attr));
    }
    imports
}

fn from_above(runtime: &dyn ToTokens, options: &TokenStream) -> Attribute {
    parse_quote!(#[#runtime::__private::decorator::wraps_from_above(#options)])
}

/// Shows the attribute `name` each function as it will be once its decorators have changed its
/// signature. A dispatcher is the exception: its methods stand inside the decorators above it.
pub fn settle_signatures(name: &str, item: &mut Item) {
    let settle = |function: &mut Function, is_declared: bool| {
        let place = function.attrs.iter().position(is_declaration);
        if !is_declared && place.is_none() {
            return show_callers_signature(function);
        }
        let below = place.map_or(0, |place| place + 1);
        let has_fallback = function.body.is_some();
        let on_fallback =
            |at, attr: &Attribute| has_fallback && at >= below && attributes::is(attr, "wraps");
        let mut attrs = function.attrs.iter().enumerate();
        if let Some(outer) = attrs.position(|(at, attr)| is_wraps(attr) && !on_fallback(at, attr)) {
            let marks = function.take_param_attributes("inject");
            let marked = (0..marks.len()).filter(|at| !marks[*at].is_empty()).collect();
            WrapsList { marked, ..WrapsList::default() }.add_to(&mut function.attrs[outer]);
        }
        take_body_signature(function, &on_fallback);
    };
    match item {
        _ if matches!(name, "delegate" | "wraps") => {}
        Item::Function(function) => settle(function, declares(name)),
        Item::Impl(block) => block.functions_mut().for_each(|function| settle(function, false)),
        Item::Trait(block) => block.functions_mut().for_each(|function| settle(function, false)),
        Item::Mod(block) => block.functions_mut().for_each(|function| settle(function, false)),
        _ => {}
    }
}

/// Gives `function` the signature that its `#[wraps]` will leave it with.
pub fn show_callers_signature(function: &mut Function) {
    take_body_signature(function, &|_, attr| is_wraps(attr));
}

fn take_body_signature(function: &mut Function, applies: &dyn Fn(usize, &Attribute) -> bool) {
    let (mut before, mut first) = (WrapsList::default(), None);
    for (at, attr) in function.attrs.iter().enumerate().filter(|(at, attr)| applies(*at, attr)) {
        // `#[wraps]` reports its own mistakes.
        let Ok(list) = WrapsList::of(attr) else { return };
        before.extend(list);
        first.get_or_insert(at);
    }
    let Some(first) = first else { return };
    let mut list = before.clone();
    list.take_body_signature(function);
    list.since(&before).add_to(&mut function.attrs[first]);
}

fn declares(name: &str) -> bool {
    matches!(name, "singledispatch" | "multidispatch")
}

pub fn is_wraps(attr: &Attribute) -> bool {
    attributes::is(attr, "wraps") || attributes::is(attr, FROM_ABOVE)
}

pub fn is_declaration(attr: &Attribute) -> bool {
    attributes::is(attr, "singledispatch") || attributes::is(attr, "multidispatch")
}

pub fn is_dispatch(attr: &Attribute) -> bool {
    is_declaration(attr) || attributes::is(attr, "register")
}
