//! `#[overload]`.
//!
//! The functions that share a name are a *set*, and each of them is an *overload*. An overload keeps
//! its body under another name. Callers go through *entry points*: one for the *plain call*, `f(a)`,
//! and for `call!` one for each number of arguments and one for keywords. An entry point that one
//! overload has to itself forwards to it. One that several share is a *selector*: a generic function
//! whose bound makes rustc choose among trait impls, of which each overload has its own.
//!
//! Each layer uses only those before it:
//!
//! 1. [`parse`] reads the options, and groups functions by name.
//! 2. [`analysis`] works out what one overload's signature means for its callers.
//! 3. [`impls`] emits the trait impls of one overload.
//! 4. [`emit`] emits the entry points, documentation and `apply` of a set.
//! 5. [`sets`] puts these together for each kind of item that the attribute goes on.

mod analysis;
mod emit;
mod impls;
mod parse;
mod sets;

pub use sets::signature_text::SignatureText;
pub use sets::trait_impls::overloaded_impl;
pub use sets::trait_macro;
pub use sets::trait_objects::in_one_place;

use crate::model::{Context, Item};
use parse::options::OverloadOptions;
use proc_macro2::TokenStream;
use sets::{free, methods, modules, operators, traits};

pub fn overload(
    context: &mut Context,
    options: TokenStream,
    item: Item,
) -> syn::Result<TokenStream> {
    let options: OverloadOptions = syn::parse2(options)?;
    if matches!(item, Item::Impl(_) | Item::Trait(_)) {
        options.refuse_dyn_and_set(context);
        options.refuse_precedence(context);
    }
    match item {
        Item::Function(function) if function.is_surely_associated() => {
            methods::expand_lone_method(context, &options, function)
        }
        Item::Function(function) => Ok(free::expand(context, &options, function)),
        Item::Mod(block) => Ok(modules::expand(context, &options, block)),
        Item::Impl(block) if block.head.trait_.is_none() => Ok(methods::expand(context, block)),
        Item::Impl(block) if options.trait_token.is_none() && operators::is_operator(&block) => {
            Ok(operators::expand(context, &block))
        }
        Item::Impl(block) => Ok(trait_macro::invoke(context, &block)),
        Item::Trait(block) => Ok(traits::expand(context, block)),
        _ => {
            Err(item.error("`#[overload]` goes on a function, an `impl` block, a trait or a `mod`"))
        }
    }
}
