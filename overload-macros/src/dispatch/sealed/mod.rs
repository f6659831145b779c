//! `sealed`: dispatchers whose methods all stand in one item, so that the compiler resolves them.

mod variants;

pub use variants::variants;

use super::options::Declaring;
use crate::model::{Context, Item};
use proc_macro2::TokenStream;

/// Expands the module or the `impl` that has the option `sealed`.
pub fn expand(_: &mut Context, _: Declaring, item: Item) -> syn::Result<TokenStream> {
    Err(item.error("`sealed` is not supported"))
}
