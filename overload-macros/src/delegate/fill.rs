//! Fills in the functions of an `impl` block with `#[delegate]`, or a single method with it.

use super::deref_search::DerefSearch;
use super::forwarder::{Forwarder, Variant};
use super::options::MethodOptions;
use super::target::Target;
use super::wrapper::Wrapper;
use crate::model::{Block, Body, Context, Function, Item, Member, attributes};
use crate::syntax::tokens::is_word;
use proc_macro2::{TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, ItemImpl, Meta, parse_quote, token};

/// Attributes beside which `#[inline]` would be redundant, contradictory or ignored with a warning.
const DECIDE_INLINING: [&str; 5] = ["inline", "cold", "no_mangle", "export_name", "unsafe"];

/// How the functions of one block are forwarded.
pub struct Filler<'a> {
    target: &'a Target,
    variants: &'a [Variant],
    /// If the trait's signatures were added to the block, how many functions stand before them.
    written_count: Option<usize>,
}

impl<'a> Filler<'a> {
    pub fn new(target: &'a Target) -> Self {
        Self { target, variants: &[], written_count: None }
    }

    /// For a block with `all`, of whose functions the user wrote the first `written_count`.
    pub fn for_all(target: &'a Target, written_count: usize) -> Self {
        Self { target, variants: &[], written_count: Some(written_count) }
    }

    /// For the impl of an enum, whose `target` has an arm for each of `variants`.
    pub fn for_enum(target: &'a Target, variants: &'a [Variant]) -> Self {
        Self { target, variants, written_count: Some(0) }
    }

    pub fn fill_block(&self, context: &mut Context, mut block: Block<ItemImpl>) -> TokenStream {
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

        let only_as_self = &Wrapper::only_as_self(&block.head);
        let also_by_name = &Wrapper::of(&block.head);
        let wrapper = if self.variants.is_empty() { also_by_name } else { only_as_self };
        let private = &private(context);
        // On an operator, `#[overload]` has yet to add the trait's arguments.
        let has_arguments = self.written_count.is_some()
            || attributes::find(&block.head.attrs, "overload").is_none();
        let search = DerefSearch::new(&block, wrapper, private).filter(|_| has_arguments);
        let forwarder = Forwarder {
            target: self.target,
            wrapper,
            search: search.as_ref(),
            private,
            is_for_block: true,
            callee: None,
            variants: self.variants,
        };
        for (position, function) in block.functions_mut().enumerate() {
            if let Some(options) = take_own_options(context, function) {
                // Left to expand later, the method would show no body to the block's other attributes.
                fill_method(context, function, options, Some(self.target));
            } else if function.body.is_none() {
                let is_from_trait = self.written_count.is_some_and(|count| position >= count);
                let body = if is_from_trait && !wrapper.is_argument_of_trait() {
                    Forwarder { wrapper: only_as_self, ..forwarder }.body(function)
                } else {
                    forwarder.body(function)
                };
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
}

/// The path of the runtime's support for `#[delegate]`.
fn private(context: &Context) -> TokenStream {
    let runtime = &context.runtime;
    quote!(#runtime::__private::delegate)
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

/// Serves a `#[delegate]` on a method whose block has none.
pub fn fill_lone_method(context: &mut Context, function: &mut Function, options: TokenStream) {
    fill_method(context, function, options, None);
}

/// Serves a `#[delegate]` on the method itself. Of the block, it knows at most the target.
fn fill_method(
    context: &mut Context,
    function: &mut Function,
    options: TokenStream,
    block_target: Option<&Target>,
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
    let body = MethodOptions::parse(options, &function.sig.ident).and_then(|options| {
        let MethodOptions { target: own_target, callee } = options;
        let Some(target) = own_target.as_ref().or(block_target) else {
            let message = "this block has no `#[delegate]` to take a target from: \
                           name one first, as in `#[delegate(self.0, call = len)]`";
            return Err(Error::new_spanned(callee, message));
        };
        let forwarder = Forwarder {
            target,
            wrapper: &Wrapper::default(),
            search: None,
            private: &private(context),
            is_for_block: own_target.is_none(),
            callee: callee.as_ref(),
            variants: &[],
        };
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
