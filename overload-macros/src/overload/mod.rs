//! `#[overload]` and `call!`.
//!
//! The user's function keeps its body under another name. Callers go through *entry points*: the
//! plain call, and for `call!` one for each number of arguments and one for keywords. An entry
//! point that one overload has to itself forwards to it; one that several share asks a trait.

mod apply;
mod borrowed_forms;
mod docs;
mod free;
mod impls;
mod method_group;
mod methods;
mod namesakes;
mod operators;
mod options;
mod overlap;

use crate::model::{Context, Item, Member};
use options::Options;
use proc_macro2::TokenStream;
use quote::ToTokens;

pub fn overload(
    context: &mut Context,
    options: TokenStream,
    item: Item,
) -> syn::Result<TokenStream> {
    let options: Options = syn::parse2(options)?;
    match item {
        Item::Function(function) if function.receiver().is_some() => {
            methods::outside_block(context, &options, function)
        }
        Item::Function(function) => Ok(free::function(context, &options, function)),
        Item::Mod(block) => Ok(free::module(context, &options, block)),
        Item::Impl(block) => {
            options.refuse_on_impl(context);
            Ok(match block.head.trait_ {
                Some(_) => operators::expand(context, &block),
                None => methods::expand(context, block),
            })
        }
        Item::Trait(mut block) => {
            let message = "the methods of a trait cannot be overloaded; give the trait a type \
                           parameter for the argument, or put `#[overload]` on an inherent `impl`";
            context.error(block.head.trait_token, message);
            for (position, mut namesakes) in namesakes::take_sets(&mut block.members) {
                block.members[position] = Member::Function(Box::new(namesakes.swap_remove(0)));
            }
            Ok(block.into_token_stream())
        }
        _ => Err(item.error("`#[overload]` goes on a function, an `impl` block or a `mod`")),
    }
}
