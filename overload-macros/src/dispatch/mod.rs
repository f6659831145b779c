//! `#[singledispatch]`, `#[multidispatch]`, `#[register]`, `#[class]` and the macros around them.

mod block;
mod class;
mod closure;
mod declaration;
pub mod dynamic;
mod form;
mod is_a;
mod lists;
mod method;
mod next;
mod options;
mod stacking;
mod target;
mod thunk;

pub use class::class;
pub use closure::add_method;
pub use is_a::{add_is_a, is_a};
pub use next::first_statement;
pub use stacking::defer_wraps;
pub use target::{dispatcher, shortcut_call, try_call};

use crate::model::{Context, Item};
use declaration::{Arity, Home};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Error, Path};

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
    if options::is_covered(&options) {
        return Ok(item.into_token_stream());
    }
    let options = options::Declaring::parse(arity, options)?;
    match item {
        Item::Function(function) => {
            let home = if function.is_surely_associated() { Home::Member } else { Home::Free };
            let declared = declaration::expand(context, options, function, &home)?;
            let (interface, hidden) = (declared.interface, declared.hidden);
            Ok(quote!(#interface #hidden))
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
    if options::is_covered(&options) {
        return Ok(item.into_token_stream());
    }
    let Item::Function(function) = item else {
        return Err(item.error("`#[register]` goes on a function"));
    };
    method::expand_alone(&Paths::new(&context.runtime), syn::parse2(options)?, function)
}

/// Runs a function-like macro, whose `macro_rules!` wrapper has put `$crate` first.
pub fn function_like(
    expander: fn(&Paths, ParseStream) -> syn::Result<TokenStream>,
    input: TokenStream,
) -> TokenStream {
    let parser = |input: ParseStream| expander(&Paths::new(&input.parse::<TokenTree>()?), input);
    parser.parse2(input).unwrap_or_else(Error::into_compile_error)
}

/// Where generated code finds the runtime.
pub struct Paths {
    runtime: TokenStream,
    private: TokenStream,
}

impl Paths {
    fn new(runtime: &impl ToTokens) -> Self {
        Self { runtime: quote!(#runtime), private: quote!(#runtime::__private::dispatch) }
    }

    /// Runs `statements`, which use the local `registry`, before the program's first dispatch.
    fn submit(&self, statements: &TokenStream) -> TokenStream {
        let (private, registry) = (&self.private, crate::model::names::local("registry"));
        quote!(#private::submit!(#private::Registration(|#registry| { #statements }));)
    }
}

/// A span that points at the user's token but counts as generated, so that lints stay silent.
fn pointing_at(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

/// The last name of `path`, if it is one of `names`.
fn is_one_of(path: &Path, names: &[&str]) -> bool {
    path.segments.last().is_some_and(|last| names.iter().any(|name| last.ident == name))
}
