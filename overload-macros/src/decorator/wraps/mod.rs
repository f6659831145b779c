//! `#[wraps]`: gathers the decorators of a function or a block, and checks that they can apply.

mod entry;
mod layers;
mod passing;
mod result_type;
mod self_renaming;

use super::protocol::WRAPPED_DECORATOR;
use crate::model::order::defer_wraps;
use crate::model::{Context, Function, Item, attributes};
use entry::Entry;
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::{Attribute, Error, Expr};

pub fn wraps(context: &mut Context, options: TokenStream, item: Item) -> syn::Result<TokenStream> {
    let list = entry::split(options.clone())?;
    if list.is_empty() {
        return Err(Error::new(Span::call_site(), entry::EMPTY));
    }
    if let Some(skip) = list.iter().find(|entry| entry::is_skip(entry)) {
        let message = "`skip` belongs on a method of an `impl` or trait that has `#[wraps]` on it";
        return Err(Error::new_spanned(skip, message));
    }
    match item {
        Item::Function(function) => match defer_wraps(&context.runtime, &options, &function) {
            Some(deferred) => Ok(deferred),
            None => wrap_function(context, list, function),
        },
        Item::Impl(mut block) => {
            let list = gather(list, &mut block.head.attrs)?;
            wrap_methods(context, &list, block.functions_mut())?;
            Ok(block.into_token_stream())
        }
        Item::Trait(mut block) => {
            let list = gather(list, &mut block.head.attrs)?;
            wrap_methods(
                context,
                &list,
                block.functions_mut().filter(|method| method.body.is_some()),
            )?;
            Ok(block.into_token_stream())
        }
        other => Err(other.error(
            "`#[wraps]` goes on a function, or on an `impl` or trait to wrap each of its methods",
        )),
    }
}

/// Adds the lists of the other `#[wraps]` in `attrs`. Left to expand in turn, the lower would end
/// up outside the upper.
fn gather(mut list: Vec<Expr>, attrs: &mut Vec<Attribute>) -> syn::Result<Vec<Expr>> {
    for attr in attrs.extract_if(.., |attr| is_wraps(attr)) {
        list.extend(entry::of(&attr)?);
    }
    Ok(list)
}

fn is_wraps(attr: &Attribute) -> bool {
    attributes::is(attr, "wraps") || attributes::is(attr, "wraps_from_above")
}

/// Hands the list down as an attribute, so that any other attribute of the block sees plain methods.
fn wrap_methods<'a>(
    context: &Context,
    list: &[Expr],
    functions: impl Iterator<Item = &'a mut Function>,
) -> syn::Result<()> {
    list.iter().cloned().try_for_each(|entry| Entry::parse(entry).map(drop))?;
    for function in functions {
        let mut is_skipped = false;
        function.attrs.retain_mut(|attr| {
            let own = is_wraps(attr).then(|| entry::of(attr).ok()).flatten();
            let Some(mut own) = own.filter(|own| own.iter().any(entry::is_skip)) else {
                return true;
            };
            is_skipped = true;
            own.retain(|entry| !entry::is_skip(entry));
            *attr = entry::attribute(context, &own);
            !own.is_empty()
        });
        let is_decorator = function.attrs.iter().any(|attr| attributes::is(attr, "decorator"));
        if function.receiver().is_some() && !is_skipped && !is_decorator {
            function.attrs.insert(0, entry::attribute(context, list));
        }
    }
    Ok(())
}

fn wrap_function(
    context: &mut Context,
    list: Vec<Expr>,
    mut function: Function,
) -> syn::Result<TokenStream> {
    let list = gather(list, &mut function.attrs)?;
    // That reads the signature as the user wrote it, so it goes first.
    if function.attrs.iter().any(|attr| attributes::is(attr, "overload")) {
        function.attrs.push(entry::attribute(context, &list));
        return Ok(function.into_token_stream());
    }

    let entries: Vec<_> =
        list.into_iter().map(|entry| context.check(Entry::parse(entry))).collect();
    let is_wrappable = context.check(check(&function)).is_some();
    Ok(match entries.into_iter().collect::<Option<Vec<Entry>>>() {
        Some(entries) if is_wrappable => layers::wrap(context, &entries, function),
        _ => function.into_token_stream(),
    })
}

fn check(function: &Function) -> syn::Result<()> {
    let refuse = |culprit: &dyn ToTokens, message| Err(Error::new_spanned(culprit, message));
    let attribute = |name| function.attrs.iter().find(|attr| attributes::is(attr, name));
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
    if layers::is_wrapped(body) {
        let message = "this function is already wrapped: list all its decorators in one attribute";
        return Err(Error::new(Span::call_site(), message));
    }
    Ok(())
}
