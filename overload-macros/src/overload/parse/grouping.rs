//! Groups the functions of a block by name, and tells which of them to leave alone.

use crate::model::{Function, Member, attributes};
use proc_macro2::TokenStream;
use std::collections::HashMap;
use syn::Attribute;
use syn::ext::IdentExt;

/// Attribute macros that leave a method's name and signature as they are.
const KEEP_SIGNATURE: [&str; 4] = ["calls", "instrument", "overload", "wraps"];

/// Attributes of ours that emit a function's defaults and entry points themselves.
const DISPATCH: [&str; 3] = ["singledispatch", "multidispatch", "register"];

/// Attributes that are no macros: `#[overload]` must remove them, or rustc refuses them.
const HELPERS: [&str; 3] = ["default", "primary", "variadic"];

/// The functions of a block that have one name.
pub struct NameGroup {
    /// Where the first of them stood among the members. The expansion goes there.
    pub position: usize,
    pub functions: Vec<Function>,
}

/// Takes the functions out of `members`, grouped by name. Each leaves an empty member behind.
pub fn take_groups(members: &mut [Member]) -> Vec<NameGroup> {
    let mut groups: Vec<NameGroup> = Vec::new();
    let mut index_by_name = HashMap::new();
    for (position, member) in members.iter_mut().enumerate() {
        match std::mem::replace(member, generated_member(TokenStream::new())) {
            Member::Function(function) if !is_dispatch(&function) => {
                let name = function.sig.ident.unraw().to_string();
                let index = *index_by_name.entry(name).or_insert(groups.len());
                if index == groups.len() {
                    groups.push(NameGroup { position, functions: Vec::new() });
                }
                groups[index].functions.push(*function);
            }
            other => *member = other,
        }
    }
    groups
}

/// Any number of generated `items`, to stand in the place of one member.
pub fn generated_member(items: TokenStream) -> Member {
    Member::Other(Vec::new(), items)
}

/// Whether `function` or a parameter has an attribute that only `#[overload]` understands.
pub fn has_helper_attributes(function: &Function) -> bool {
    let of_params = function.params().flat_map(|param| &param.attrs);
    function.attrs.iter().chain(of_params).any(|attribute| is_one_of(attribute, &HELPERS))
}

/// Whether a method without other overloads gets entry points for `call!`. An unknown attribute
/// macro may change its signature afterwards, and the entry points would then fail to compile.
pub fn can_have_entry_points(function: &Function) -> bool {
    let keeps_signature = |attribute: &Attribute| {
        !attributes::may_be_macro(attribute) || is_one_of(attribute, &KEEP_SIGNATURE)
    };
    function.attrs.iter().all(keeps_signature) || has_helper_attributes(function)
}

fn is_dispatch(function: &Function) -> bool {
    function.attrs.iter().any(|attribute| is_one_of(attribute, &DISPATCH))
}

fn is_one_of(attribute: &Attribute, names: &[&str]) -> bool {
    names.iter().any(|name| attributes::is(attribute, name))
}
