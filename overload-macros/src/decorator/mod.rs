use crate::model::{Context, Item};
use proc_macro2::TokenStream;
pub fn wraps(_: &mut Context, _: TokenStream, item: Item) -> syn::Result<TokenStream> {
    Err(item.error("not implemented"))
}
pub fn decorator(_: &mut Context, _: TokenStream, item: Item) -> syn::Result<TokenStream> {
    Err(item.error("not implemented"))
}
