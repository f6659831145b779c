//! Keeps the entry points of a trait from another crate's attribute.
//!
//! Such an attribute mostly writes impls, as `#[auto_impl]` does. An impl provides the overloads under
//! their hidden names, and inherits the rest, so the rest is added after that attribute has expanded:
//!
//! ```text
//! #[overload] #[auto_impl(Box)] trait Sink { fn put(&self, #[default] byte: u8); }
//! // becomes
//! #[auto_impl(Box)] #[add_members(Sink { fn put(&self) { .. } .. })]
//! trait Sink { fn __overload_1_put(&self, byte: u8); }
//! ```

use crate::model::{Item, attributes};
use crate::syntax::tokens::{is_word, mentions};
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Attribute, ItemTrait, Path, parse_quote};

/// Whether one of `attrs` is another crate's, and may write impls of the trait.
pub fn may_get_impls(attrs: &[Attribute]) -> bool {
    // These two rewrite the futures of the trait itself, so they need to see each of its methods.
    let rewrites_futures = |attr: &Attribute| {
        attributes::is(attr, "async_trait") || mentions(attr.path(), "trait_variant")
    };
    attrs.iter().any(attributes::is_foreign_macro) && !attrs.iter().any(rewrites_futures)
}

/// Has `members` added to the trait once the attributes of other crates have expanded.
pub fn add_members_later(runtime: &Path, head: &mut ItemTrait, members: &TokenStream) {
    let last = head.attrs.iter().rposition(attributes::is_foreign_macro);
    let name = &head.ident;
    let attr = parse_quote!(#[#runtime::__private::neighbours::add_members(#name { #members })]);
    head.attrs.insert(last.map_or(0, |last| last + 1), attr);
}

/// The attribute `add_members(Name { .. })`. It leaves alone any other item that it was copied to.
pub fn add_members(options: TokenStream, input: TokenStream) -> TokenStream {
    let mut options = options.into_iter();
    let name = options.next();
    if let Some(TokenTree::Group(members)) = options.next()
        && let Ok(Item::Trait(mut block)) = Item::parse(input.clone())
        && is_word(name.as_ref(), &block.head.ident.to_string())
    {
        block.append(members.stream());
        return block.into_token_stream();
    }
    input
}
