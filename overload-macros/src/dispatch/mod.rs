//! `#[singledispatch]`, `#[multidispatch]`, `#[register]`, `#[class]` and the macros around them.

pub mod apply_table;
mod block;
mod class;
mod closure;
mod declaration;
mod form;
mod is_a;
mod lists;
mod method;
mod next;
mod options;
mod sealed;
mod target;
mod thunk;

pub use class::class;
pub use next::first_statement;

use crate::model::{Context, Item, attributes};
use declaration::Home;
use options::Arity;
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
    if attributes::is_covered(&options) {
        return Ok(item.into_token_stream());
    }
    let options = options::Declaring::parse(arity, options)?;
    match item {
        item if options.is_sealed => sealed::expand(context, options, item),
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
            "try_call" => return Ok(target::try_call(input.parse()?)),
            "add_is_a" => is_a::add_is_a,
            "add_method" => closure::add_method,
            "dispatcher" => target::dispatcher,
            "is_a" => is_a::is_a,
            _ => target::shortcut_call,
        };
        expander(&Paths::new(&input.parse::<TokenTree>()?), input)
    };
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
