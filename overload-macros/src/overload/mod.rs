//! `#[overload]`.
//!
//! The user's function keeps its body under another name. Callers go through *entry points*: the
//! plain call, and for `call!` one for each number of arguments and one for keywords. An entry
//! point that one overload has to itself forwards to it; one that several share asks a trait.

mod analysis;
mod emit;
mod impls;
mod parse;
mod sets;

pub use sets::trait_impls::overloaded_impl;

use crate::model::{Context, Item};
use parse::options::Options;
use proc_macro2::TokenStream;
use sets::{free, methods, operators, trait_impls, traits};

pub fn overload(
    context: &mut Context,
    options: TokenStream,
    item: Item,
) -> syn::Result<TokenStream> {
    let options: Options = syn::parse2(options)?;
    if matches!(item, Item::Impl(_) | Item::Trait(_)) {
        options.refuse_on_impl(context);
        options.refuse_precedence(context);
    }
    match item {
        Item::Function(function) if function.is_surely_associated() => {
            methods::outside_block(context, &options, function)
        }
        Item::Function(function) => Ok(free::function(context, &options, function)),
        Item::Mod(block) => Ok(free::module(context, &options, block)),
        Item::Impl(block) if block.head.trait_.is_none() => Ok(methods::expand(context, block)),
        Item::Impl(block) if options.of_trait.is_none() && operators::is_operator(&block) => {
            Ok(operators::expand(context, &block))
        }
        Item::Impl(block) => Ok(trait_impls::ask_trait(context, &block)),
        Item::Trait(block) => Ok(traits::expand(context, block)),
        _ => {
            Err(item.error("`#[overload]` goes on a function, an `impl` block, a trait or a `mod`"))
        }
    }
}
