//! `sealed`: dispatchers whose methods all stand in one item, so that the compiler resolves them.

use super::options::Declaring;
use crate::model::{Context, Item};
use proc_macro2::TokenStream;
use syn::ItemEnum;

/// Expands the module or the `impl` that has the option `sealed`.
pub fn expand(_: &mut Context, _: Declaring, item: Item) -> syn::Result<TokenStream> {
    Err(item.error("`sealed` is not supported"))
}

/// What `#[class]` adds to an enum, so that it can be dispatched by its variants.
pub fn variants(_: &mut Context, _: &ItemEnum) -> TokenStream {
    TokenStream::new()
}
