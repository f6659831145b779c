//! `#[overload]` and `call!`.
//!
//! The user's function keeps its body under another name. Callers go through *entry points*: the
//! plain call, and for `call!` one for each number of arguments and one for keywords. An entry
//! point that one overload has to itself forwards to it; one that several share asks a trait.

mod call;
mod definition;
mod direct;
mod docs;
mod dynamic;
mod free;
mod keywords;
mod lifted;
mod methods;
mod operators;
mod options;
mod overlap;
mod shared;
mod views;

pub use call::{Callee, call, rewrite_call};
pub use direct::{Place, single};

use crate::model::{Context, Item, Member};
use options::Options;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

/// The most parameters that an overload of a free function can have.
const MAX_ARITY: usize = 16;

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
            for (position, mut namesakes) in methods::take_sets(&mut block.members) {
                block.members[position] = Member::Function(Box::new(namesakes.swap_remove(0)));
            }
            Ok(block.into_token_stream())
        }
        _ => Err(item.error("`#[overload]` goes on a function, an `impl` block or a `mod`")),
    }
}

/// The module that generated code uses.
fn private(context: &Context) -> TokenStream {
    let runtime = &context.runtime;
    quote!(#runtime::__private::overload)
}
