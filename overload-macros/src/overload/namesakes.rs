//! Groups the functions of a block by name.

use crate::model::{Function, Member, attributes};
use proc_macro2::TokenStream;
use std::collections::HashMap;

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

fn is_dispatch(function: &Function) -> bool {
    function.attrs.iter().any(|attr| DISPATCH.iter().any(|name| attributes::is(attr, name)))
}
