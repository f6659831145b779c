//! `#[delegate(target)]`: gives a body to each function that has none.
//!
//! ```text
//! #[delegate(self.0)] impl Wrapper { #[returns(Self)] fn head(&self, count: usize) -> Self; }
//! // becomes
//! impl Wrapper { fn head(&self, count: usize) -> Self { Self(self.0.head(count)) } }
//! ```

mod call;
mod returns;
mod search;
mod target;
mod wrapper;

use crate::model::{Block, Body, Context, Function, Item, attributes};
use call::Forwarder;
use proc_macro2::TokenStream;
use quote::quote;
use returns::Returns;
use search::Search;
use syn::{Error, ItemImpl, parse_quote, token};
use target::Target;
use wrapper::Wrapper;

pub fn delegate(
    context: &mut Context,
    options: TokenStream,
    item: Item,
) -> syn::Result<TokenStream> {
    let runtime = &context.runtime;
    let private = quote!(#runtime::__private::containers);
    match item {
        Item::Impl(block) => Ok(fill_block(context, block, &Target::parse(options)?, &private)),
        Item::Function(mut function) => {
            if function.body.is_some() {
                let message = "`#[delegate]` writes the body: end the signature with `;`";
                return Err(Error::new(function.sig.ident.span(), message));
            }
            let (target, wrapper) = (&Target::parse(options)?, &Wrapper::default());
            let forwarder = Forwarder { target, wrapper, search: None, private: &private };
            fill(context, &mut function, &forwarder);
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
    for attr in attributes::take(&mut block.head.attrs, "returns") {
        context.error(attr, "`#[returns]` goes on each method whose result it converts");
    }
    let wrapper = &Wrapper::of(&block.head);
    let search = Search::new(&block, wrapper, private);
    let forwarder = Forwarder { target, wrapper, search: search.as_ref(), private };
    for function in block.functions_mut() {
        let own = attributes::take(&mut function.attrs, "delegate");
        if !own.is_empty() {
            // It expands first, so that other attributes find a body and no `#[returns]`.
            function.attrs.splice(..0, own);
        } else if function.body.is_none() {
            fill(context, function, &forwarder);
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

fn fill(context: &mut Context, function: &mut Function, forwarder: &Forwarder) {
    let body =
        Returns::take(function).and_then(|returns| forwarder.body(function, returns.as_ref()));
    let tokens = context.check(body).unwrap_or_else(|| {
        function.attrs.push(parse_quote!(#[allow(dead_code, unused_variables)]));
        quote!(::core::unreachable!())
    });
    // With braces of ours, rustc would take the function for generated and not say it is unused.
    function.body = Some(Body { braces: token::Brace(function.sig.ident.span()), tokens });

    let settles_inlining = ["inline", "cold", "no_mangle", "export_name", "unsafe"];
    if !function.attrs.iter().any(|attr| settles_inlining.iter().any(|n| attributes::is(attr, n))) {
        function.attrs.push(parse_quote!(#[inline]));
    }
}
