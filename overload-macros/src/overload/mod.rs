use crate::model::{Context, Item};
use proc_macro2::TokenStream;
pub fn overload(_: &mut Context, _: TokenStream, item: Item) -> syn::Result<TokenStream> {
    Err(item.error("not implemented"))
}
pub fn call(_: TokenStream) -> TokenStream {
    syn::Error::new(proc_macro2::Span::call_site(), "not implemented").into_compile_error()
}
