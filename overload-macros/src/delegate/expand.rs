//! Fills in the functions of an `impl` block with `#[delegate]`, or a single method with it.

use super::deref_search::DerefSearch;
use super::forwarder::Forwarder;
use super::target::Target;
use super::wrapper::Wrapper;
use crate::model::{Block, Body, Context, Function, Item, Member, attributes};
use crate::syntax::tokens::is_word;
use proc_macro2::{TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{ItemImpl, Meta, parse_quote, token};

/// Attributes beside which `#[inline]` would be redundant, contradictory or ignored with a warning.
const DECIDE_INLINING: [&str; 5] = ["inline", "cold", "no_mangle", "export_name", "unsafe"];

pub fn delegate(
    context: &mut Context,
    options: TokenStream,
    item: Item,
) -> syn::Result<TokenStream> {
    let runtime = &context.runtime;
    let private = quote!(#runtime::__private::delegate);
    match item {
        Item::Impl(block) => {
            let target = Target::parse(options)?;
            Ok(fill_block(context, block, &target, &private))
        }
        Item::Function(mut function) => {
            fill_single_method(context, &mut function, options, &private);
            Ok(quote!(#function))
        }
        _ => Err(item.error(
            "`#[delegate]` goes on an `impl` block that lists the methods to forward, or on one \
             method; to forward everything, use `#[class]` and mark the field `#[base(deref)]`",
        )),
    }
}

fn fill_block(
    context: &mut Context,
    mut block: Block<ItemImpl>,
    target: &Target,
    private: &TokenStream,
) -> TokenStream {
    for attr in attributes::take(&mut block.head.attrs, "delegate") {
        context.error(attr, "a block has one target: put this on the methods that it is for");
    }
    for attr in attributes::take(&mut block.head.attrs, "returns") {
        context.error(attr, "`#[returns]` goes on each method whose result it converts");
    }
    let mut has_type_without_value = false;
    for member in &mut block.members {
        has_type_without_value |= refuse_type_without_value(member);
    }
    if has_type_without_value {
        return Item::Impl(block).into_plain_rust();
    }

    let wrapper = &Wrapper::of(&block.head);
    let search = DerefSearch::new(&block, wrapper, private);
    let forwarder =
        Forwarder { target, wrapper, search: search.as_ref(), private, is_for_block: true };
    for function in block.functions_mut() {
        if let Some(options) = take_own_options(context, function) {
            // Left to expand later, the method would show no body to the block's other attributes.
            fill_single_method(context, function, options, private);
        } else if function.body.is_none() {
            let body = forwarder.body(function);
            set_body(context, function, body);
        } else {
            for attr in attributes::take(&mut function.attrs, "returns") {
                let message = "`#[returns]` is for a forwarded method: \
                               replace the body with `;`, or convert the result in the body";
                context.error(attr, message);
            }
        }
    }
    match search {
        Some(DerefSearch { items, .. }) => quote!(const _: () = { #items #block };),
        None => quote!(#block),
    }
}

/// Turns `type Item;` into `type Item = compile_error!(..);`, and returns whether `member` was
/// such. Reported anywhere else, the mistake would get a second error from rustc.
fn refuse_type_without_value(member: &mut Member) -> bool {
    let Member::Other(_, tokens) = member else { return false };
    let written: Vec<TokenTree> = tokens.clone().into_iter().collect();
    let [keyword, name, _semicolon] = &written[..] else { return false };
    if !is_word(Some(keyword), "type") {
        return false;
    }
    let message = format!("only functions are forwarded: write `type {name} = Type;`");
    let error = quote_spanned!(name.span()=> ::core::compile_error!(#message));
    *tokens = quote!(#keyword #name = #error;);
    true
}

/// Removes the first `#[delegate]` from a method of a block, and returns its options.
fn take_own_options(context: &mut Context, function: &mut Function) -> Option<TokenStream> {
    let position = function.attrs.iter().position(|attr| attributes::is(attr, "delegate"))?;
    Some(match function.attrs.remove(position).meta {
        Meta::List(list) if !list.tokens.is_empty() => context.take_runtime(list.tokens),
        // The error for empty options would point at the block's attribute. These tokens are no
        // target either, and stand at the method's.
        other => quote_spanned!(other.span()=> #[#other]),
    })
}

/// Serves a `#[delegate]` on the method itself, which knows nothing of the block around it.
fn fill_single_method(
    context: &mut Context,
    function: &mut Function,
    options: TokenStream,
    private: &TokenStream,
) {
    if let Some(second) = attributes::take(&mut function.attrs, "delegate").first() {
        context.error(second, "a method forwards to one target: to call several, write its body");
    }
    if function.body.is_some() {
        attributes::take(&mut function.attrs, "returns");
        let message = "`#[delegate]` writes the body: end the signature with `;`";
        context.error(&function.sig.ident, message);
        return;
    }
    let body = Target::parse(options).and_then(|target| {
        let wrapper = &Wrapper::default();
        let forwarder =
            Forwarder { target: &target, wrapper, search: None, private, is_for_block: false };
        forwarder.body(function)
    });
    set_body(context, function, body);
}

/// Gives `function` its `body`. After an error it gets one that compiles, so that no others follow.
fn set_body(context: &mut Context, function: &mut Function, body: syn::Result<TokenStream>) {
    let tokens = context.check(body).unwrap_or_else(|| {
        attributes::take(&mut function.attrs, "returns");
        function.attrs.push(parse_quote!(#[allow(dead_code, unused_variables)]));
        quote!(::core::unreachable!())
    });
    // The braces get the user's span. With ours, rustc would take the function for generated code,
    // and would not warn that it is unused.
    let braces = token::Brace(function.sig.ident.span());
    function.body = Some(Body { braces, tokens });

    if !DECIDE_INLINING.iter().any(|name| attributes::find(&function.attrs, name).is_some()) {
        function.attrs.push(parse_quote!(#[inline]));
    }
}
