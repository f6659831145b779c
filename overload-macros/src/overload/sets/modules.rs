//! `#[overload]` on a `mod`: the functions that share a name become a set, as if each had the attribute.

use super::free;
use crate::calls::Definition;
use crate::model::{Block, Context, Function};
use crate::overload::parse::grouping::{self, NameGroup};
use crate::overload::parse::options::OverloadOptions;
use crate::overload::parse::overloads::Overload;
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{ItemMod, Visibility};

pub fn expand(
    context: &mut Context,
    options: &OverloadOptions,
    mut block: Block<ItemMod>,
) -> TokenStream {
    if let Some(set) = &options.set {
        context.error(set, "a module joins no set; put `#[overload(..)]` on each function");
    }
    options.refuse_precedence(context);
    for NameGroup { position, functions } in grouping::take_groups(&mut block.members) {
        let items = expand_group(context, options, functions);
        block.members[position] = grouping::generated_member(items);
    }
    block.into_token_stream()
}

/// Expands the `functions` that share a name.
fn expand_group(
    context: &mut Context,
    module_options: &OverloadOptions,
    functions: Vec<Function>,
) -> TokenStream {
    let mut items = TokenStream::new();
    let mut own_set = Vec::new();
    let mut any_has_attribute = false;
    for mut function in functions {
        let options = OverloadOptions::take(context, &mut function);
        let has_attribute = options.is_some();
        let mut options = options.unwrap_or_default();
        options.dyn_token = options.dyn_token.or(module_options.dyn_token);
        let joins_another_set =
            options.set.as_ref().is_some_and(|set| !set.is_ident(&function.sig.ident));
        if joins_another_set {
            items.extend(free::expand(context, &options, function));
        } else {
            any_has_attribute |= has_attribute;
            own_set.push((function, options));
        }
    }

    match &own_set[..] {
        [] => {}
        [(only, _)] if !any_has_attribute && !needs_set_alone(module_options, only) => {
            only.to_tokens(&mut items);
        }
        _ => {
            let mut overloads = Vec::new();
            for (function, options) in own_set {
                overloads.push(Overload::new(context, &options, function, Definition::with_body));
            }
            items.extend(free::open_set(context, overloads));
        }
    }
    items
}

/// Whether `function` needs a set though no other has its name: for `apply`, or for its defaults.
fn needs_set_alone(module_options: &OverloadOptions, function: &Function) -> bool {
    let is_private = matches!(function.vis, Visibility::Inherited);
    let gets_apply = module_options.dyn_token.is_some() && !is_private;
    gets_apply || grouping::has_helper_attributes(function)
}
