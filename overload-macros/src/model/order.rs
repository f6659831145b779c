//! Which of our attributes expands first, where several stand on one item.
//!
//! rustc expands attributes from the top. So an attribute that finds one below it which must expand
//! earlier emits the item again, with the two in the right order.
//!
//! | On | The order | Why |
//! |---|---|---|
//! | anything | `delegate`, the rest | it writes the bodies that the others work on |
//! | a trait | `delegatable`, `overload` | it leaves the trait's macro to an `overload` that it finds below it |
//! | an `impl` or a trait | `wraps`, `overload`, dispatch | each is for the user's methods, not for those that the next adds |
//! | a function | `register`, `overload` | a registration calls the function by the name that `overload` moves |
//! | a function | dispatch or `overload`, `wraps` | they must see the body and the parameters that a decorator hides |
//!
//! Above a dispatcher a decorator wraps every call, and below it only the fallback. So a `#[wraps]`
//! that moves below dispatch is renamed `wraps_from_above`, which keeps the two cases apart.

use super::{attributes, function::Function, item::Item, wraps_list::WrapsList};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, PatType, Path, parse_quote};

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
        Item::Trait(block) if name == "overload" => {
            let mut earlier = attributes::take(&mut block.head.attrs, "wraps");
            earlier.extend(attributes::take(&mut block.head.attrs, "delegatable"));
            earlier
        }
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

/// `function` with `#[wraps(list)]` below the attributes that must expand before it, if it has any.
pub fn defer_wraps(runtime: &Path, list: &WrapsList, function: &Function) -> Option<TokenStream> {
    let is_waiting =
        |attr: &Attribute| is_dispatch(attr) && !attributes::is_covered(&attributes::options(attr));
    let mut deferred = function.clone();
    if let Some(last_dispatch) = function.attrs.iter().rposition(is_waiting) {
        // Those that have moved already stood above this one, and must stay above it.
        let below = function.attrs[last_dispatch + 1..].iter();
        let already_moved = below.take_while(|attr| attributes::is(attr, FROM_ABOVE)).count();
        let moved = from_above(runtime, &quote!(crate = #runtime, #list));
        deferred.attrs.insert(last_dispatch + 1 + already_moved, moved);
    } else if attributes::find(&function.attrs, "overload").is_some() {
        let mut merged = list.clone();
        for attr in deferred.attrs.extract_if(.., |attr| is_wraps(attr)) {
            merged.extend(WrapsList::of(&attr).ok()?);
        }
        deferred.attrs.push(merged.attribute(runtime));
    } else {
        return None;
    }
    Some(deferred.into_token_stream())
}

/// Renames each `#[wraps]` among `above`, the attributes above a declaration in a block.
///
/// Returns a `use` of each old path, without which the user's import would be reported as unused.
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

/// Gives each function in `item` the signature that the attribute `name` should see: the one that
/// it will have once its decorators have changed it.
pub fn settle_signatures(name: &str, item: &mut Item) {
    if matches!(name, "collect" | "delegate" | "wraps") {
        return;
    }
    match item {
        Item::Function(function) if declares(name) => settle_dispatcher(function),
        Item::Function(function) => settle_function(function),
        _ => settle_members(item),
    }
}

/// Gives each function in a block the signature that it will have once its decorators have changed it.
pub fn settle_members(item: &mut Item) {
    match item {
        Item::Impl(block) => block.functions_mut().for_each(settle_function),
        Item::Trait(block) => block.functions_mut().for_each(settle_function),
        Item::Mod(block) => block.functions_mut().for_each(settle_function),
        Item::Function(_) | Item::Struct(_) | Item::Other(_) => {}
    }
}

fn settle_function(function: &mut Function) {
    if function.attrs.iter().any(is_declaration) {
        settle_dispatcher(function);
    } else {
        show_callers_signature(function);
    }
}

/// A dispatcher's methods run inside the decorators above it. So only the decorators of its fallback
/// change the signature that the methods share.
fn settle_dispatcher(function: &mut Function) {
    // The attribute that is now expanding is not among `attrs`, and all of those stand below it.
    let declaration = function.attrs.iter().position(is_declaration);
    let first_below = declaration.map_or(0, |position| position + 1);
    let has_fallback = function.body.is_some();
    let wraps_fallback = |position: usize, attr: &Attribute| {
        has_fallback && position >= first_below && attributes::is(attr, "wraps")
    };

    // What an outer decorator injects stays a parameter of the methods. Its `#[inject]` would be lost
    // on the way to that decorator, so the decorator's list records the position.
    let mut attrs = function.attrs.iter().enumerate();
    let outer =
        attrs.position(|(position, attr)| is_wraps(attr) && !wraps_fallback(position, attr));
    if let Some(outer) = outer {
        let marks = function.take_param_attributes("inject");
        let marked = (0..marks.len()).filter(|position| !marks[*position].is_empty()).collect();
        let outer_marks = function.take_param_attributes("outer");
        let outer_of_dispatcher =
            outer_marks.iter().flatten().next().map(ToTokens::to_token_stream);
        let list = WrapsList { marked, outer_of_dispatcher, ..WrapsList::default() };
        list.add_to(&mut function.attrs[outer]);
    }
    take_body_signature(function, &wraps_fallback);
}

/// Gives `function` the signature that its `#[wraps]` will leave it with.
pub fn show_callers_signature(function: &mut Function) {
    take_body_signature(function, &|_, attr| is_wraps(attr));
}

/// Changes the signature as the `#[wraps]` that `applies` accepts will, given each one's position.
/// The first of them records what the body's own signature was.
fn take_body_signature(function: &mut Function, applies: &dyn Fn(usize, &Attribute) -> bool) {
    let mut before = WrapsList::default();
    let mut first = None;
    for (position, attr) in function.attrs.iter().enumerate() {
        if !applies(position, attr) {
            continue;
        }
        // `#[wraps]` reports its own mistakes.
        let Ok(list) = WrapsList::of(attr) else { return };
        before.extend(list);
        first.get_or_insert(position);
    }
    let Some(first) = first else { return };
    let mut after = before.clone();
    after.take_body_signature(function);
    after.since(&before).add_to(&mut function.attrs[first]);
}

/// The parameters of `function` that its body can name: all after `self` but the `#[outer]` ones.
/// [`settle_signatures`] has moved their marks into a `#[wraps]`.
pub fn params_of_body(function: &Function) -> impl Iterator<Item = &PatType> {
    let lists = function.attrs.iter().filter(|attr| is_wraps(attr)).flat_map(WrapsList::of);
    let outer: Vec<usize> = lists.flat_map(|list| list.outer).collect();
    let params = function.params().enumerate();
    params.filter(move |(position, _)| !outer.contains(position)).map(|(_, param)| param)
}

/// Whether the attribute `name` declares a dispatcher.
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
