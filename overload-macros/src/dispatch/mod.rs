//! `#[singledispatch]`, `#[multidispatch]`, `#[register]`, `#[class]` and the macros around them.

mod class;
mod front;
mod object;
mod open;
mod paths;
mod sealed;

pub use class::class;
pub use open::apply_table;
pub use open::method::first_statement;

use crate::model::{Context, Item, attributes};
use front::declaration_options::Arity;
use front::declaration_options::DeclarationOptions;
use front::dispatcher_path;
use open::declaration::{self, Home};
use open::{block, method};
use paths::Paths;
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Error;
use syn::parse::{ParseStream, Parser};

pub fn singledispatch(
    context: &mut Context,
    options: TokenStream,
    item: Item,
) -> syn::Result<TokenStream> {
    declare(context, Arity::Single, options, item)
}

pub fn multidispatch(
    context: &mut Context,
    options: TokenStream,
    item: Item,
) -> syn::Result<TokenStream> {
    declare(context, Arity::Multiple, options, item)
}

fn declare(
    context: &mut Context,
    arity: Arity,
    options: TokenStream,
    item: Item,
) -> syn::Result<TokenStream> {
    if attributes::is_covered(&options) {
        return Ok(item.into_token_stream());
    }
    let options = DeclarationOptions::parse(arity, options)?;
    match item {
        item if options.is_sealed => sealed::expand(context, options, item),
        Item::Function(function) => {
            let home = if function.is_surely_associated() { Home::Member } else { Home::Free };
            let declared = declaration::expand(context, options, function, &home)?;
            let declaration::Declared { interface, hidden, impls } = declared;
            Ok(quote!(#hidden #impls #interface))
        }
        Item::Impl(block) => Ok(block::expand(context, options, block)),
        other => Err(other.error(format!("`#[{arity}]` goes on a function or an `impl` block"))),
    }
}

pub fn register(
    context: &mut Context,
    options: TokenStream,
    item: Item,
) -> syn::Result<TokenStream> {
    if attributes::is_covered(&options) {
        return Ok(item.into_token_stream());
    }
    let Item::Function(function) = item else {
        return Err(item.error("`#[register]` goes on a function"));
    };
    method::expand_alone(&Paths::new(&context.runtime), syn::parse2(options)?, function)
}

/// Runs a function-like macro, whose `macro_rules!` wrapper has put its name and `$crate` first.
pub fn function_like(input: TokenStream) -> TokenStream {
    let parser = |input: ParseStream| {
        let expander = match input.parse::<syn::Ident>()?.to_string().as_str() {
            "try_call" => return Ok(dispatcher_path::try_call(input.parse()?)),
            "add_is_a" => class::add_is_a,
            "add_method" => method::add_method,
            "dispatcher" => dispatcher_path::dispatcher,
            "is_a" => class::is_a,
            _ => dispatcher_path::shortcut_call,
        };
        expander(&Paths::new(&input.parse::<TokenTree>()?), input)
    };
    parser.parse2(input).unwrap_or_else(Error::into_compile_error)
}
