//! `#[singledispatch]`, `#[multidispatch]`, `#[register]`, `#[class]` and the macros around them.
//!
//! Each layer uses only those above it.
//!
//! | Layer | Job |
//! |---|---|
//! | `paths`, `object`, `lints` | naming the runtime, taking a trait object apart, and what generated code allows |
//! | `front` | parses and checks the user's code, and builds what both back ends emit alike |
//! | `open` | the back end that looks a method up at run time |
//! | `missing_open` | takes the place of `open` without the `dispatch` feature, and reports that |
//! | `sealed` | the back end that compiles the choice to a `match` |
//! | `class` | `#[class]` and `is_a!`, which relate types to each other |
//! | `lookup_macros` | `dispatcher!`, `try_call!` and `shortcut_call!` |

mod class;
mod front;
mod lints;
#[cfg(feature = "dispatch")]
mod lookup_macros;
#[cfg(not(feature = "dispatch"))]
mod missing_open;
mod object;
#[cfg(feature = "dispatch")]
mod open;
mod paths;
mod sealed;

pub use class::{WITNESS, class, derive_lifetime_free};
pub use open::apply_table;
#[cfg(feature = "dispatch")]
pub use open::method::first_statement;

use crate::model::{Context, Item, attributes};
use front::declaration_options::{Arity, DeclarationOptions};
#[cfg(not(feature = "dispatch"))]
use missing_open as open;
use open::method;
use paths::Paths;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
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
    if options.is_sealed {
        sealed::expand(context, options, item)
    } else {
        open::expand(context, options, item)
    }
}

/// A `#[register]` that rustc expands by itself is always open: a sealed item consumes its own.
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
#[cfg(feature = "dispatch")]
pub fn function_like(input: TokenStream) -> TokenStream {
    let parser = |input: ParseStream| {
        let name: Ident = input.parse()?;
        let expander = match name.to_string().as_str() {
            "try_call" => return Ok(lookup_macros::try_call(input.parse()?)),
            "add_is_a" => class::add_is_a,
            "add_method" => method::add_method,
            "dispatcher" => lookup_macros::dispatcher,
            "is_a" => class::is_a,
            _ => lookup_macros::shortcut_call,
        };
        let runtime: TokenTree = input.parse()?;
        expander(&Paths::new(&runtime), input)
    };
    parser.parse2(input).unwrap_or_else(Error::into_compile_error)
}
