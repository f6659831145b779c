//! `#[delegate(target)]`: gives a body to each function that has none.
//!
//! ```text
//! #[delegate(self.0)] impl Wrapper { #[returns(Self)] fn head(&self, count: usize) -> Self; }
//! // becomes
//! impl Wrapper { fn head(&self, count: usize) -> Self { Self(self.0.head(count)) } }
//! ```

mod deref_search;
mod forwarder;
mod returns;
mod target;
mod wrapper;

use crate::model::{Block, Body, Context, Function, Item, Member, attributes};
use crate::syntax::tokens::is_word;
use deref_search::Search;
use forwarder::Forwarder;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{ItemImpl, Meta, parse_quote, token};
use target::Target;
use wrapper::Wrapper;

pub fn delegate(
    context: &mut Context,
    options: TokenStream,
    item: Item,
) -> syn::Result<TokenStream> {
    let runtime = &context.runtime;
    let private = quote!(#runtime::__private::delegate);
    match item {
        Item::Impl(block) => Ok(fill_block(context, block, &Target::parse(options)?, &private)),
        Item::Function(mut function) => {
            fill_alone(context, &mut function, options, &private);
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
    if block.members.iter_mut().filter_map(refuse_bare_type).count() > 0 {
        return Item::Impl(block).into_plain_rust();
    }
    let wrapper = &Wrapper::of(&block.head);
    let search = Search::new(&block, wrapper, private);
    let forwarder =
        Forwarder { target, wrapper, search: search.as_ref(), private, is_for_block: true };
    for function in block.functions_mut() {
        if let Some(own) = function.attrs.iter().position(|attr| attributes::is(attr, "delegate")) {
            // Filled here, so that the attributes that follow on the block find a body.
            let options = match function.attrs.remove(own).meta {
                Meta::List(list) if !list.tokens.is_empty() => context.take_runtime(list.tokens),
                // No target either, and it gives the error a place.
                other => quote_spanned!(other.span()=> #[#other]),
            };
            fill_alone(context, function, options, private);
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
        Some(Search { items, .. }) => quote!(const _: () = { #items #block };),
        None => quote!(#block),
    }
}

/// Reports `type Item;` in the place of the missing type, so that rustc has nothing to add.
fn refuse_bare_type(member: &mut Member) -> Option<()> {
    let Member::Other(_, tokens) = member else { return None };
    let [keyword, name, _] = &Vec::from_iter(tokens.clone())[..] else { return None };
    is_word(Some(keyword), "type").then(|| {
        let message = format!("only functions are forwarded: write `type {name} = Type;`");
        let error = quote_spanned!(name.span()=> ::core::compile_error!(#message));
        *tokens = quote!(#keyword #name = #error;);
    })
}

/// Serves a `#[delegate]` on the function itself, which knows nothing of the block.
fn fill_alone(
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
        return context.error(&function.sig.ident, message);
    }
    let body = Target::parse(options).and_then(|target| {
        let wrapper = &Wrapper::default();
        Forwarder { target: &target, wrapper, search: None, private, is_for_block: false }
            .body(function)
    });
    set_body(context, function, body);
}

fn set_body(context: &mut Context, function: &mut Function, body: syn::Result<TokenStream>) {
    let tokens = context.check(body).unwrap_or_else(|| {
        attributes::take(&mut function.attrs, "returns");
        function.attrs.push(parse_quote!(#[allow(dead_code, unused_variables)]));
        quote!(::core::unreachable!())
    });
    // With braces of ours, rustc would take the function for generated and not say it is unused.
    function.body = Some(Body { braces: token::Brace(function.sig.ident.span()), tokens });

    let settles_inlining = ["inline", "cold", "no_mangle", "export_name", "unsafe"];
    if !settles_inlining.iter().any(|name| attributes::find(&function.attrs, name).is_some()) {
        function.attrs.push(parse_quote!(#[inline]));
    }
}
