//! `#[wraps]`: gathers the decorators of a function or a block, and checks that they can apply.

mod arguments;
mod decorator_use;
mod emit;
mod inferable;
mod scope;

use super::protocol::{WRAPPED_DECORATOR, support};
use crate::model::order::{defer_wraps, is_wraps};
use crate::model::wraps_list::WrapsList;
use crate::model::{Context, Function, Item, Member, attributes};
use crate::syntax::future_types;
use crate::syntax::spans::relocate;
use decorator_use::Entry;
use emit::Stack;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Attribute, Error};

const EMPTY: &str = "name the decorators to apply: `#[wraps(logged, retry(3))]`";

pub fn wraps(context: &mut Context, options: TokenStream, item: Item) -> syn::Result<TokenStream> {
    let list: WrapsList = syn::parse2(options)?;
    let Some(last) = list.items.last() else { return Err(Error::new(Span::call_site(), EMPTY)) };
    if last.is("async") {
        let message =
            "`async` goes before the decorators that it is for: `#[wraps(async, retry(3))]`";
        return Err(Error::new_spanned(&last.tokens, message));
    }
    if let Some(skip) = list.items.iter().find(|item| item.is("skip")) {
        let message = "`skip` belongs on a method of an `impl` or trait that has `#[wraps]` on it";
        return Err(Error::new_spanned(&skip.tokens, message));
    }
    match item {
        Item::Function(function) => match defer_wraps(&context.runtime, &list, &function) {
            Some(deferred) => Ok(deferred),
            None => wrap_function(context, list, function),
        },
        Item::Impl(mut block) => {
            let list = gather(list, &mut block.head.attrs)?;
            wrap_methods(context, &list, block.functions_mut())?;
            let warnings = warn_of_macro_calls(context, &mut block.members);
            Ok(quote!(#block #warnings))
        }
        Item::Trait(mut block) => {
            let list = gather(list, &mut block.head.attrs)?;
            let provided = block.functions_mut().filter(|method| method.body.is_some());
            wrap_methods(context, &list, provided)?;
            let warnings = warn_of_macro_calls(context, &mut block.members);
            Ok(quote!(#block #warnings))
        }
        other => Err(other.error(
            "`#[wraps]` goes on a function, or on an `impl` or trait to wrap each of its methods",
        )),
    }
}

/// Adds the lists of the other `#[wraps]` in `attrs`. Left to expand in turn, the lower would end
/// up outside the upper.
fn gather(mut list: WrapsList, attrs: &mut Vec<Attribute>) -> syn::Result<WrapsList> {
    for attr in attrs.extract_if(.., |attr| is_wraps(attr)) {
        attr.meta.require_list().map_err(|_| Error::new_spanned(&attr, EMPTY))?;
        list.extend(WrapsList::of(&attr)?);
    }
    Ok(list)
}

/// Hands the list down as an attribute, so that any other attribute of the block sees plain methods.
fn wrap_methods<'a>(
    context: &Context,
    list: &WrapsList,
    functions: impl Iterator<Item = &'a mut Function>,
) -> syn::Result<()> {
    let mut decorators = list.items.iter().filter(|item| !item.is("async"));
    decorators.try_for_each(|item| Entry::parse(item).map(drop))?;
    for function in functions {
        let is_skipped = take_skip(context, &mut function.attrs);
        let is_decorator = attributes::find(&function.attrs, "decorator").is_some();
        if function.receiver().is_some() && !is_skipped && !is_decorator {
            let mut list = list.clone();
            if !future_types::looks_like_future(&function.output()) {
                list.items.retain(|item| !item.is("async"));
            }
            function.attrs.insert(0, list.attribute(&context.runtime));
        }
    }
    Ok(())
}

/// Removes `skip` from the `#[wraps]` among `attrs`, and returns whether it was there.
fn take_skip(context: &Context, attrs: &mut Vec<Attribute>) -> bool {
    let mut is_skipped = false;
    attrs.retain_mut(|attr| {
        let own = is_wraps(attr).then(|| WrapsList::of(attr).ok()).flatten();
        let Some(mut own) = own.filter(|own| own.items.iter().any(|item| item.is("skip"))) else {
            return true;
        };
        is_skipped = true;
        own.items.retain(|item| !item.is("skip"));
        *attr = own.attribute(&context.runtime);
        !own.items.is_empty()
    });
    is_skipped
}

/// A macro among the members expands after `#[wraps]`, so its methods would go without their checks
/// in silence. A macro can only warn by using a deprecated item.
fn warn_of_macro_calls(context: &Context, members: &mut [Member]) -> TokenStream {
    let support = support(context);
    let mut warnings = TokenStream::new();
    for member in members {
        if let Member::Other(attrs, tokens) = member
            && let Ok(call) = syn::parse2::<syn::ItemMacro>(tokens.clone())
            && let Some(name) = call.mac.path.segments.last()
            && !take_skip(context, attrs)
        {
            let span = name.ident.span();
            let support = relocate(&support, span);
            warnings.extend(quote_spanned!(span=> const _: () = #support::MACRO_IS_NOT_WRAPPED;));
        }
    }
    warnings
}

fn wrap_function(
    context: &mut Context,
    list: WrapsList,
    mut function: Function,
) -> syn::Result<TokenStream> {
    let mut list = gather(list, &mut function.attrs)?;
    if function.is_async() || function.is_from_async_trait() {
        list.items.retain(|item| !item.is("async"));
    }
    check(&function, &list)?;
    list.take_body_signature(&mut function);
    let (outer, awaited) = list.split_at_async();
    let [Some(outer), Some(awaited)] = [outer, awaited].map(|items| {
        let decorators = items.iter().filter(|item| !item.is("async"));
        let entries: Vec<_> = decorators.map(|item| context.check(Entry::parse(item))).collect();
        entries.into_iter().collect::<Option<Vec<Entry>>>()
    }) else {
        let mut plain = Item::Function(function.clone());
        if let (Item::Function(plain), true) = (&mut plain, list.changes_signature()) {
            plain.body = None;
        }
        return Ok(plain.into_plain_rust());
    };

    // The decorators before `async` wrap the function that those after it leave.
    if let Some(result) = list.body_result {
        function.set_output(result);
    }
    let mut injected = list.injected;
    for (entries, awaits_result) in [(awaited, true), (outer, false)] {
        if !entries.is_empty() {
            let injected = std::mem::take(&mut injected);
            emit::wrap(context, Stack { entries, injected, awaits_result }, &mut function)?;
        }
    }
    Ok(function.into_token_stream())
}

fn check(function: &Function, list: &WrapsList) -> syn::Result<()> {
    let refuse = |culprit: &dyn ToTokens, message| Err(Error::new_spanned(culprit, message));
    let attribute = |name| attributes::find(&function.attrs, name);
    let Some(body) = &function.body else {
        return refuse(
            &function.sig.ident,
            "there is no body to wrap: put `#[wraps]` on each implementation of this function",
        );
    };
    if let Some(constness) = &function.sig.constness {
        return refuse(
            constness,
            "a `const fn` cannot be wrapped, as decorators run at run time: remove `const`, or \
             leave the method out of a wrapped block with `#[wraps(skip)]`",
        );
    }
    if let Some(attr) = attribute("track_caller") {
        return refuse(
            attr,
            "`#[track_caller]` cannot see the caller through a decorator: remove it, or move the \
             wrapped part into a function of its own",
        );
    }
    if let Some(attr) = attribute("decorator") {
        return refuse(attr, WRAPPED_DECORATOR);
    }
    if let Some(this) = function.receiver()
        && let Some(mark) = attributes::find(&this.attrs, "inject")
    {
        return refuse(
            mark,
            "`self` comes from the caller: put `#[inject]` on a parameter after it",
        );
    }
    if let [option, awaited @ ..] = list.split_at_async().1 {
        let result = list.body_result.clone().unwrap_or_else(|| function.output());
        if future_types::is_surely_none(&result) {
            return refuse(
                &option.tokens,
                "`async` is for a function that returns `impl Future` or a pinned box of one: remove it",
            );
        }
        if let Some(arrow) = awaited.iter().find_map(|item| item.arrow.as_ref())
            && future_types::output(&result).is_none()
        {
            return refuse(
                arrow,
                "this type replaces the future's output, so write the function's result as \
                 `impl Future<Output = T>` or `Pin<Box<dyn Future<Output = T>>>`",
            );
        }
    }
    if emit::is_wrapped(body) {
        let message = "this function is already wrapped: list all its decorators in one attribute";
        return Err(Error::new(Span::call_site(), message));
    }
    Ok(())
}
