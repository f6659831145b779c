//! `#[delegatable]`, which gives a trait its macro, and `delegated_impl!`, which that macro calls.

use super::{blocks, enums};
use crate::model::{self, Context, Item, Member, attributes};
use crate::overload::trait_macro::{self, DeclaredMethod};
use crate::syntax::tokens::is_word;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::Error;

pub fn delegatable(
    context: &mut Context,
    options: TokenStream,
    item: Item,
) -> syn::Result<TokenStream> {
    if !options.is_empty() {
        context.error(options, "`#[delegatable]` takes no option but `crate = path`");
    }
    let Item::Trait(mut block) = item else {
        return Err(item.error(
            "`#[delegatable]` goes on a trait; an enum or an `impl` that forwards it takes \
             `#[delegate]`",
        ));
    };
    // `#[overload]` declares the same macro.
    if attributes::find(&block.head.attrs, "overload").is_some() {
        return Ok(quote!(#block));
    }
    // After `#[async_trait]`, a method returns a boxed future, which is forwarded like any result.
    if let [async_trait] = &attributes::take(&mut block.head.attrs, "async_trait")[..] {
        let runtime = &context.runtime;
        return Ok(quote!(#async_trait #[#runtime::delegatable(crate = #runtime)] #block));
    }

    for member in &block.members {
        let Member::Other(_, tokens) = member else { continue };
        let first = tokens.clone().into_iter().next();
        if !is_word(first.as_ref(), "type") && !is_word(first.as_ref(), "const") {
            let message = "`#[delegatable]` cannot see what a macro declares: write it out here, \
                           or let the macro write the whole trait";
            context.error(tokens, message);
        }
    }
    let methods: Vec<DeclaredMethod> = block.functions().map(DeclaredMethod::unrenamed).collect();
    let associated = trait_macro::associated_items(&block);
    let trait_macro = trait_macro::declare(&block.head, &associated, &methods);
    Ok(quote!(#block #trait_macro))
}

/// The macro `delegated_impl! { [trait ..] (options) item }`.
pub fn delegated_impl(input: TokenStream) -> TokenStream {
    let mut tokens = input.into_iter();
    let declaration = tokens.next();
    let Some(TokenTree::Group(options)) = tokens.next() else { return TokenStream::new() };
    let options = options.stream();
    model::expand("delegate", implement, quote!(#declaration #options), tokens.collect())
}

/// The last step. `options` start with the trait, in brackets.
fn implement(context: &mut Context, options: TokenStream, item: Item) -> syn::Result<TokenStream> {
    let mut options = options.into_iter();
    let Some(TokenTree::Group(brackets)) = options.next() else {
        return Err(item.error("expected the signatures of a trait"));
    };
    let Item::Trait(declaration) = Item::parse(brackets.stream())? else {
        return Err(Error::new(brackets.span(), "expected the signatures of a trait"));
    };
    match item {
        Item::Impl(block) => blocks::implement(context, &declaration, options.collect(), block),
        other => {
            // The enum is declared already, and after an `Err` it would be emitted once more.
            let definition = syn::parse2(quote!(#other))?;
            let path = syn::parse2(options.collect())?;
            let implementation = enums::implement(context, &declaration, path, &definition);
            Ok(context.check(implementation).unwrap_or_default())
        }
    }
}
