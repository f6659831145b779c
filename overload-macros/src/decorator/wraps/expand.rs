//! The entry point of `#[wraps]`, which goes by the kind of item.

use super::block::{for_other_attributes, warn_of_macro_calls, wrap_methods};
use super::function::wrap_function;
use super::list;
use crate::model::order::defer_wraps;
use crate::model::{Context, Item};
use proc_macro2::TokenStream;
use quote::quote;

pub fn wraps(context: &mut Context, options: TokenStream, item: Item) -> syn::Result<TokenStream> {
    let mut list = list::parse(options)?;
    match item {
        Item::Function(mut function) => {
            // Another attribute of the function may have to expand first.
            if let Some(deferred) = defer_wraps(&context.runtime, &list, &function) {
                return Ok(deferred);
            }
            list::add_lower_lists(&mut list, &mut function.attrs)?;
            wrap_function(context, list, function)
        }
        Item::Impl(mut block) => {
            list::add_lower_lists(&mut list, &mut block.head.attrs)?;
            wrap_methods(context, &list, block.functions_mut())?;
            let warnings = warn_of_macro_calls(context, &mut block.members);
            let block = for_other_attributes(context, Item::Impl(block));
            Ok(quote!(#block #warnings))
        }
        Item::Trait(mut block) => {
            list::add_lower_lists(&mut list, &mut block.head.attrs)?;
            let provided = block.functions_mut().filter(|method| method.body.is_some());
            wrap_methods(context, &list, provided)?;
            let warnings = warn_of_macro_calls(context, &mut block.members);
            let block = for_other_attributes(context, Item::Trait(block));
            Ok(quote!(#block #warnings))
        }
        other => Err(other.error(
            "`#[wraps]` goes on a function, or on an `impl` or trait to wrap each of its methods",
        )),
    }
}
