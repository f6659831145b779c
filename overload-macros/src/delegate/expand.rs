//! Chooses what `#[delegate]` does, by the item that it stands on.

use super::fill::{Filler, fill_lone_method};
use super::options::BlockOptions;
use super::whole_trait;
use crate::model::{Context, Item};
use proc_macro2::TokenStream;
use quote::quote;

pub fn delegate(
    context: &mut Context,
    options: TokenStream,
    item: Item,
) -> syn::Result<TokenStream> {
    if let Item::Other(tokens) = &item
        && let Ok(definition) = syn::parse2(tokens.clone())
    {
        return whole_trait::request_for_enum(context, options, &definition);
    }
    match item {
        Item::Impl(block) => {
            let BlockOptions { target, all } = BlockOptions::parse(options.clone())?;
            match all {
                Some(all) => whole_trait::request_for_block(context, &all, &options, &block),
                None => Ok(Filler::new(&target).fill_block(context, block)),
            }
        }
        Item::Function(mut function) => {
            fill_lone_method(context, &mut function, options);
            Ok(quote!(#function))
        }
        _ => Err(item.error(
            "`#[delegate]` goes on an `impl` block, a method or an enum; to forward a trait to a \
             field, write `#[delegate(self.0, all)] impl Trait for Wrapper {}`, and to forward \
             everything, use `#[class]` and mark the field `#[base(deref)]`",
        )),
    }
}
