//! The steps around every attribute: `crate = path`, nested `#[cfg]`, and recovery from errors.

use super::neighbours::{exports, impls::WrittenImpl, mocks};
use super::{configure, item::Item, order};
use crate::syntax::tokens::is_punct;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::fmt::Display;
use syn::parse::Parser;
use syn::{Error, Path, parse_quote};

/// Turns an attribute's own options and its item into code. After an `Err`, the item is emitted as
/// plain Rust; [`Context::error`] reports a mistake and lets the expansion go on.
pub type Expander = fn(&mut Context, TokenStream, Item) -> syn::Result<TokenStream>;

/// The state of one expansion.
pub struct Context {
    /// The path of `overload_runtime` where the attribute stands.
    pub runtime: Path,
    errors: Vec<Error>,
}

impl Context {
    /// Reports a mistake at `culprit`.
    pub fn error(&mut self, culprit: impl ToTokens, message: impl Display) {
        self.errors.push(Error::new_spanned(culprit, message));
    }

    /// Reports the error of `result`, if it has one.
    pub fn check<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.errors.push(error)).ok()
    }

    /// Removes `crate = path` from `options`, wherever it stands.
    pub fn take_runtime(&mut self, options: TokenStream) -> TokenStream {
        let tokens: Vec<TokenTree> = options.into_iter().collect();
        let mut rest = TokenStream::new();
        let mut seen = false;
        for option in tokens.split_inclusive(|token| is_punct(Some(token), ',')) {
            match option {
                [TokenTree::Ident(key), equals, value @ ..]
                    if key == "crate" && is_punct(Some(equals), '=') =>
                {
                    let value = value.iter().filter(|token| !is_punct(Some(token), ',')).cloned();
                    match Path::parse_mod_style.parse2(value.collect()) {
                        Ok(_) if seen => self.error(key, "`crate` is given twice"),
                        Ok(path) => self.runtime = path,
                        Err(_) => self.error(
                            option.iter().cloned().collect::<TokenStream>(),
                            "`crate` takes a path without quotes: `crate = ::my_facade::overload`",
                        ),
                    }
                    seen = true;
                }
                _ => rest.extend(option.iter().cloned()),
            }
        }
        let mut rest: Vec<TokenTree> = rest.into_iter().collect();
        rest.pop_if(|token| is_punct(Some(token), ','));
        rest.into_iter().collect()
    }
}

/// Runs the attribute `name`. The expander sees options without `crate = path` or a trailing comma,
/// and an item without `#[cfg]` or `#[cfg_attr]` on its members, parameters, generics or fields.
pub fn expand(
    name: &str,
    expander: Expander,
    options: TokenStream,
    input: TokenStream,
) -> TokenStream {
    if let Some(output) = mocks::copied_to_mock(name, &input) {
        return output;
    }
    let mut item = match Item::parse(input.clone()) {
        Ok(item) => item,
        // What does not parse here does not parse for rustc either, and its message is the better.
        Err(_) => return input,
    };
    let mut context = Context { runtime: parse_quote!(::overload_runtime), errors: Vec::new() };
    let own_options = context.take_runtime(options.clone());

    // Where something else must happen first, the attribute emits itself, and rustc calls it again.
    let runtime = &context.runtime;
    let attribute = Ident::new(name, Span::call_site());
    let again = quote!(#[#runtime::#attribute(#options)]);
    let earlier = order::take_earlier_attributes(name, &mut item);
    if !earlier.is_empty() {
        return quote!(#(#earlier)* #again #item);
    }
    let mut item = match configure::split(item, &again) {
        configure::Outcome::Settled(item) => *item,
        configure::Outcome::Split(copies) => return copies,
    };

    let adds_members = matches!(name, "class" | "multidispatch" | "overload" | "singledispatch");
    if adds_members && mocks::is_mocked(&item) {
        return mocks::outline(runtime, Some(parse_quote!(#again)), item);
    }

    order::settle_signatures(name, &mut item);
    let written_impl = if adds_members { WrittenImpl::of(&item) } else { None };
    let allowed = match &item {
        Item::Function(function) if adds_members => exports::refuse_pyfunction(name, function),
        _ => Ok(()),
    };
    let mut expanded = allowed.and_then(|()| expander(&mut context, own_options, item));
    if let Some(written_impl) = written_impl {
        expanded = expanded.map(|expansion| written_impl.move_hidden_members(expansion));
    }
    let mut output = match context.check(expanded) {
        Some(output) => output,
        // Without the item, each use of it would be one more error.
        None => Item::parse(input).map(Item::into_plain_rust).unwrap_or_default(),
    };
    output.extend(context.errors.into_iter().map(Error::into_compile_error));
    output
}
