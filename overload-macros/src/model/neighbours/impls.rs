//! Moves hidden members out of an inherent `impl` that has an attribute of another crate.
//!
//! ```text
//! #[overload] #[pymethods] impl T { fn add(&self, #[default] step: u8) { BODY } }
//! // becomes
//! #[pymethods] impl T { fn add(&self) { .. } }
//! impl T { fn __overload_body_add(&self, step: u8) { BODY }  fn __overload_defaults_..(..) { .. } }
//! ```
//!
//! This works on the finished expansion, so no generator needs to know of it.

use super::exports;
use crate::model::{Block, Function, Item, Member, attributes, names};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ItemImpl;

/// Such a block, as it was before its expansion.
pub struct WrittenImpl(Block<ItemImpl>);

impl WrittenImpl {
    /// `None` if `item` is anything else.
    pub fn of(item: &Item) -> Option<Self> {
        let Item::Impl(block) = item else { return None };
        let has_neighbour = block.head.attrs.iter().any(attributes::is_foreign_macro);
        (has_neighbour && block.head.trait_.is_none()).then(|| Self(block.clone()))
    }

    /// `expansion`, which starts with the block, with the hidden members in a second block.
    pub fn move_hidden_members(&self, expansion: TokenStream) -> TokenStream {
        let Some((mut block, rest)) = leading_impl(expansion.clone()) else { return expansion };
        let hidden: Vec<Member> = block.members.extract_if(.., |it| self.must_move(it)).collect();
        if hidden.is_empty() {
            return expansion;
        }
        if self.is_exported() {
            for function in block.functions_mut() {
                self.prepare_for_export(function);
            }
        }

        let mut second = block.clone();
        second.members = hidden;
        second.head.attrs = attributes::without_expectations(&block.head.attrs);
        let is_for_bodies =
            |attr: &_| !attributes::may_be_macro(attr) || attributes::is(attr, "calls");
        second.head.attrs.retain(|attr| is_for_bodies(attr) && !attributes::is(attr, "doc"));
        quote!(#block #second #rest)
    }

    fn is_exported(&self) -> bool {
        self.0.head.attrs.iter().any(attributes::is_binding)
    }

    fn must_move(&self, member: &Member) -> bool {
        let Member::Function(function) = member else {
            let text = member.to_token_stream().to_string();
            let mut others = self.0.members.iter().filter(|it| matches!(it, Member::Other(..)));
            return !others.any(|written| written.to_token_stream().to_string() == text);
        };
        let has_written_name = self.0.functions().any(|it| it.sig.ident == function.sig.ident);
        if self.is_exported() {
            return !has_written_name || is_stub_for_rustdoc(function);
        }
        // An unknown attribute may be there to change each body, or each `async fn`.
        !has_written_name
            && !names::may_hold_written_body(&function.sig.ident)
            && !function.is_async()
    }

    fn prepare_for_export(&self, function: &mut Function) {
        let is_its_source = |written: &&Function| written.sig.ident == function.sig.ident;
        let namesakes: Vec<&Function> = self.0.functions().filter(is_its_source).collect();
        let primary = namesakes.iter().find(|it| attributes::find(&it.attrs, "primary").is_some());
        if let Some(written) = primary.or(namesakes.first())
            && written.params().count() > function.params().count()
        {
            exports::make_like_written(function, written);
            exports::restore_async(function, written);
            // Our note on how to call it is no use in another language.
            attributes::take(&mut function.attrs, "doc");
            function
                .attrs
                .extend(written.attrs.iter().filter(|it| attributes::is(it, "doc")).cloned());
        }
    }
}

/// The user's conditions have been settled, so a `cfg` that is left is ours.
fn is_stub_for_rustdoc(function: &Function) -> bool {
    let condition = attributes::find(&function.attrs, "cfg").map(attributes::options);
    condition.is_some_and(|condition| condition.to_string().starts_with("doc"))
}

/// The `impl` at the start of `tokens`, and what follows it.
fn leading_impl(tokens: TokenStream) -> Option<(Block<ItemImpl>, TokenStream)> {
    let mut tokens = tokens.into_iter();
    let mut head = TokenStream::new();
    while let Some(token) = tokens.next() {
        let is_braces =
            matches!(&token, TokenTree::Group(it) if it.delimiter() == Delimiter::Brace);
        head.extend([token]);
        // Earlier braces may hold a const argument.
        if is_braces && let Ok(Item::Impl(block)) = Item::parse(head.clone()) {
            return Some((block, tokens.collect()));
        }
    }
    None
}
