//! `#[wraps]` on an `impl` or a trait.
//!
//! ```text
//! #[wraps(logged)] impl Cart { fn total(&self) {..} #[wraps(skip)] fn len(&self) {..} }
//! // becomes
//! impl Cart { #[wraps(logged)] fn total(&self) {..} fn len(&self) {..} }
//! ```
//!
//! The methods are wrapped only in that second step, so that any other attribute of the block still
//! sees them as they were written.

use super::decorator_use::DecoratorUse;
use crate::decorator::protocol::support;
use crate::model::neighbours::{mocks, traits};
use crate::model::order::{self, is_wraps};
use crate::model::wraps_list::WrapsList;
use crate::model::{Context, Function, Item, Member, attributes};
use crate::syntax::future_types;
use crate::syntax::spans::relocate;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote_spanned};
use syn::{Attribute, ItemMacro};

/// Puts `#[wraps(list)]` on each of `functions` that has a `self`, and is neither skipped nor a
/// decorator.
pub fn wrap_methods<'a>(
    context: &Context,
    list: &WrapsList,
    functions: impl Iterator<Item = &'a mut Function>,
) -> syn::Result<()> {
    // A mistake in the list is reported here once, and not again for each method.
    for item in list.items.iter().filter(|item| !item.is("async")) {
        DecoratorUse::parse(item)?;
    }
    for function in functions {
        let is_skipped = take_skip(context, &mut function.attrs);
        let is_decorator = attributes::find(&function.attrs, "decorator").is_some();
        if function.receiver().is_none() || is_skipped || is_decorator {
            continue;
        }
        let mut own_list = list.clone();
        // On a block, `async` is meant only for those methods that return a future.
        if !future_types::looks_like_future(&function.output()) {
            own_list.items.retain(|item| !item.is("async"));
        }
        function.attrs.insert(0, own_list.attribute(&context.runtime));
    }
    Ok(())
}

/// `block`, as the attributes of other crates should see it.
pub fn for_other_attributes(context: &Context, mut block: Item) -> TokenStream {
    if mocks::is_mocked(&block) {
        return mocks::outline(&context.runtime, None, block);
    }
    // These write code that calls the methods, so they need the signatures that callers see.
    let attrs = block.block_attrs();
    let is_called = match block {
        Item::Trait(_) => traits::may_get_impls(attrs),
        _ => attrs.iter().any(attributes::is_binding),
    };
    if is_called {
        order::settle_members(&mut block);
    }
    block.into_token_stream()
}

/// Items that make rustc warn at each macro call among `members` that has no `#[wraps(skip)]`.
///
/// Such a macro expands after `#[wraps]`, so its methods would silently go without their
/// decorators. A macro has no way to warn but to use a deprecated item.
pub fn warn_of_macro_calls(context: &Context, members: &mut [Member]) -> TokenStream {
    let support = support(context);
    let mut warnings = TokenStream::new();
    for member in members {
        let Member::Other(attrs, tokens) = member else { continue };
        let Ok(call) = syn::parse2::<ItemMacro>(tokens.clone()) else { continue };
        let Some(name) = call.mac.path.segments.last() else { continue };
        if !take_skip(context, attrs) {
            let span = name.ident.span();
            let support = relocate(&support, span);
            warnings.extend(quote_spanned!(span=> const _: () = #support::MACRO_IS_NOT_WRAPPED;));
        }
    }
    warnings
}

/// Removes `skip` from each `#[wraps]` among `attrs`, and returns whether it was there. An
/// attribute that lists nothing else goes too.
fn take_skip(context: &Context, attrs: &mut Vec<Attribute>) -> bool {
    let mut is_skipped = false;
    for attr in std::mem::take(attrs) {
        if is_wraps(&attr)
            && let Ok(mut list) = WrapsList::of(&attr)
            && list.items.iter().any(|item| item.is("skip"))
        {
            is_skipped = true;
            list.items.retain(|item| !item.is("skip"));
            if !list.items.is_empty() {
                attrs.push(list.attribute(&context.runtime));
            }
        } else {
            attrs.push(attr);
        }
    }
    is_skipped
}
