//! Groups the functions of a block by name.

use crate::model::{Function, Member, attributes};
use proc_macro2::TokenStream;
use std::collections::HashMap;

/// Attribute macros that leave a method's name and signature as they are.
const TRANSPARENT: [&str; 4] = ["calls", "instrument", "overload", "wraps"];

/// Attributes of ours that see to a function's defaults and entry points themselves.
const DISPATCH: [&str; 3] = ["singledispatch", "multidispatch", "register"];

/// Takes out the functions, grouped by name. Each group comes with the
/// position of its first function, where an empty member is left.
pub fn take_sets(members: &mut [Member]) -> Vec<(usize, Vec<Function>)> {
    let (mut sets, mut numbers) = (Vec::new(), HashMap::new());
    for (position, member) in members.iter_mut().enumerate() {
        match std::mem::replace(member, Member::Other(Vec::new(), TokenStream::new())) {
            Member::Function(function) if !is_dispatch(&function) => {
                let name = syn::ext::IdentExt::unraw(&function.sig.ident).to_string();
                let number = *numbers.entry(name).or_insert(sets.len());
                if number == sets.len() {
                    sets.push((position, Vec::new()));
                }
                sets[number].1.push(*function);
            }
            other => *member = other,
        }
    }
    sets
}

/// Whether `function` has an attribute that only `#[overload]` understands.
pub fn has_helpers(function: &Function) -> bool {
    let mut attrs = function.attrs.iter().chain(function.params().flat_map(|param| &param.attrs));
    attrs.any(|attr| {
        ["default", "primary", "variadic"].iter().any(|name| attributes::is(attr, name))
    })
}

/// Whether `call!` can be led to a method that has no other overloads.
pub fn can_have_entries(function: &Function) -> bool {
    let is_transparent = |attr| {
        !attributes::may_be_macro(attr) || TRANSPARENT.iter().any(|name| attributes::is(attr, name))
    };
    function.attrs.iter().all(is_transparent) || has_helpers(function)
}

fn is_dispatch(function: &Function) -> bool {
    function.attrs.iter().any(|attr| DISPATCH.iter().any(|name| attributes::is(attr, name)))
}
