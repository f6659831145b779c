//! The list in `#[wraps(...)]`, as far as it changes the signature of a function.
//!
//! An arrow and `#[inject]` give a function two signatures: the body's, which the user writes, and
//! that of its callers. Other attributes need the second, so the difference moves into the list:
//!
//! ```text
//! #[wraps(d -> T)] fn f(#[inject] tx: Tx, a: A) -> U
//! // becomes
//! #[wraps(d -> T, __returns(U), __injects(0, tx: Tx))] fn f(a: A) -> T
//! ```
//!
//! An `#[outer]` parameter stays in the signature, but its mark moves too, as `__outer(position)`.
//! Otherwise it would be copied to functions that have no `#[wraps]` to remove it.

use super::attributes;
use super::function::Function;
use crate::syntax::future_types;
use crate::syntax::tokens::{is_punct, is_word};
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Error, FnArg, LitInt, Meta, PatType, Token, Type, parse_quote};

/// The contents of one `#[wraps]`, or of several that have been merged.
#[derive(Clone, Default)]
pub struct WrapsList {
    /// From the outermost to the innermost.
    pub items: Vec<Listed>,
    /// The result that the user wrote, once an arrow has taken its place.
    pub body_result: Option<Type>,
    /// The parameters that callers do not give, each with its place among those after `self`.
    pub injected: Vec<(usize, PatType)>,
    /// The places of such parameters that are still in the signature, but have lost their mark.
    pub marked: Vec<usize>,
    /// The places of the `#[outer]` parameters, among those that callers give after `self`.
    pub outer: Vec<usize>,
    /// An `#[outer]` that stood on a parameter of a dispatcher, kept for its error.
    pub outer_of_dispatcher: Option<TokenStream>,
}

/// A decorator, `async` or `skip`.
#[derive(Clone)]
pub struct Listed {
    pub tokens: TokenStream,
    /// The `T` of `decorator -> T`.
    pub arrow: Option<Type>,
}

impl Listed {
    pub fn is(&self, word: &str) -> bool {
        self.tokens.to_string() == word
    }
}

impl WrapsList {
    /// The list of a `#[wraps]` that has yet to expand, without any `crate = path`.
    pub fn of(attr: &Attribute) -> syn::Result<Self> {
        syn::parse2(attributes::options(attr))
    }

    /// Adds the decorators of a `#[wraps]` that stands lower.
    pub fn extend(&mut self, inner: Self) {
        self.items.extend(inner.items);
        self.body_result = self.body_result.take().or(inner.body_result);
        self.injected.extend(inner.injected);
        self.marked.extend(inner.marked);
        self.outer.extend(inner.outer);
        self.outer_of_dispatcher = self.outer_of_dispatcher.take().or(inner.outer_of_dispatcher);
    }

    /// The decorators before the first `async`, and those after it.
    pub fn split_at_async(&self) -> (&[Listed], &[Listed]) {
        let position = self.items.iter().position(|item| item.is("async"));
        self.items.split_at(position.unwrap_or(self.items.len()))
    }

    pub fn changes_signature(&self) -> bool {
        self.body_result.is_some() || !self.injected.is_empty()
    }

    /// Gives `function` the signature that its callers see. Doing so again changes nothing.
    pub fn take_body_signature(&mut self, function: &mut Function) {
        self.take_injected_params(function);
        for (position, marks) in function.take_param_attributes("outer").iter().enumerate() {
            if !marks.is_empty() {
                self.outer.push(position);
            }
        }
        if self.items.iter().any(|item| item.arrow.is_some()) {
            self.apply_arrows(function);
        }
    }

    fn take_injected_params(&mut self, function: &mut Function) {
        // Once the marked parameters are gone, their positions would name others.
        let marked = if self.injected.is_empty() { &self.marked[..] } else { &[] };
        let mut params_seen = 0;
        for mut input in std::mem::take(&mut function.sig.inputs).into_pairs() {
            if let FnArg::Typed(param) = input.value_mut() {
                let position = params_seen;
                params_seen += 1;
                let has_mark = !attributes::take(&mut param.attrs, "inject").is_empty();
                if has_mark || marked.contains(&position) {
                    self.injected.push((position, param.clone()));
                    continue;
                }
            }
            function.sig.inputs.extend([input]);
        }
    }

    /// On each side of `async`, the outermost arrow decides the result.
    fn apply_arrows(&mut self, function: &mut Function) {
        let mut result = self.body_result.get_or_insert_with(|| function.output()).clone();
        let outermost_arrow = |items: &[Listed]| items.iter().find_map(|item| item.arrow.clone());
        let (outer, awaited) = self.split_at_async();
        if let Some(arrow) = outermost_arrow(awaited) {
            let in_future = !function.is_async() || function.is_from_async_trait();
            result = future_types::after_arrow(result, arrow, in_future);
        }
        if let Some(arrow) = outermost_arrow(outer) {
            result = future_types::after_arrow(result, arrow, function.is_from_async_trait());
        }
        function.set_output(result);
    }

    /// What was taken from the signature since the list was `before`.
    pub fn since(&self, before: &Self) -> Self {
        Self {
            body_result: self.body_result.clone().filter(|_| before.body_result.is_none()),
            injected: self.injected[before.injected.len()..].to_vec(),
            outer: self.outer[before.outer.len()..].to_vec(),
            ..Self::default()
        }
    }

    /// Puts this list before the options of the `#[wraps]` that `attr` is.
    pub fn add_to(&self, attr: &mut Attribute) {
        if let Meta::List(list) = &mut attr.meta {
            let options = &list.tokens;
            list.tokens = quote!(#self #options);
        }
    }

    /// `#[wraps(list)]` again, with a path that needs no import.
    pub fn attribute(&self, runtime: &syn::Path) -> Attribute {
        parse_quote!(#[#runtime::wraps(crate = #runtime, #self)])
    }
}

impl Parse for WrapsList {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let mut list = Self::default();
        while !input.is_empty() {
            let tokens = up_to_comma_or_arrow(input)?;
            let arrow = parse_arrow(input)?;
            if tokens.is_empty() {
                return Err(input.error(COMMAS));
            }
            if !input.is_empty() && input.parse::<Token![,]>().is_err() {
                return Err(input.error(COMMAS));
            }
            match &tokens[..] {
                [TokenTree::Ident(name), TokenTree::Group(result)] if name == "__returns" => {
                    list.body_result = Some(syn::parse2(result.stream())?);
                }
                [TokenTree::Ident(name), TokenTree::Group(param)] if name == "__injects" => {
                    list.injected.push(parse_injected.parse2(param.stream())?);
                }
                [TokenTree::Ident(name), TokenTree::Group(place)] if name == "__marked" => {
                    list.marked.push(syn::parse2::<LitInt>(place.stream())?.base10_parse()?);
                }
                [TokenTree::Ident(name), TokenTree::Group(place)] if name == "__outer" => {
                    list.outer.push(syn::parse2::<LitInt>(place.stream())?.base10_parse()?);
                }
                [TokenTree::Ident(name), TokenTree::Group(mark)]
                    if name == "__outer_of_dispatcher" =>
                {
                    list.outer_of_dispatcher = Some(mark.stream());
                }
                [key, equals, ..] if is_word(Some(key), "crate") && is_punct(Some(equals), '=') => {
                }
                _ => list.items.push(Listed { tokens: tokens.into_iter().collect(), arrow }),
            }
        }
        Ok(list)
    }
}

pub const COMMAS: &str = "expected decorators with commas between: `#[wraps(a, b(1), c -> Type)]`";

/// Takes the tokens of one decorator. A comma or an arrow inside a turbofish does not end it.
fn up_to_comma_or_arrow(input: ParseStream) -> syn::Result<Vec<TokenTree>> {
    let mut tokens: Vec<TokenTree> = Vec::new();
    // How many `<` are open.
    let mut depth: usize = 0;
    while !input.is_empty() {
        if depth == 0 && (input.peek(Token![,]) || input.peek(Token![->])) {
            break;
        }
        if input.peek(Token![<]) {
            depth += 1;
        } else if input.peek(Token![>]) && !is_punct(tokens.last(), '-') {
            depth = depth.saturating_sub(1);
        }
        tokens.push(input.parse()?);
    }
    Ok(tokens)
}

/// Parses `-> Type`, if that comes next.
fn parse_arrow(input: ParseStream) -> syn::Result<Option<Type>> {
    let Some(arrow) = input.parse::<Option<Token![->]>>()? else { return Ok(None) };
    let message = "expected the type that the decorator returns: `d(..) -> Type`";
    input.parse().map(Some).map_err(|_| Error::new_spanned(arrow, message))
}

/// Parses the contents of `__injects(0, tx: Tx)`.
fn parse_injected(input: ParseStream) -> syn::Result<(usize, PatType)> {
    let position = input.parse::<LitInt>()?.base10_parse()?;
    input.parse::<Token![,]>()?;
    let attrs = Attribute::parse_outer(input)?;
    Ok((position, PatType { attrs, ..input.parse()? }))
}

impl ToTokens for WrapsList {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        for Listed { tokens: item, arrow } in &self.items {
            let arrow = arrow.iter();
            tokens.extend(quote!(#item #(-> #arrow)*,));
        }
        if let Some(result) = &self.body_result {
            tokens.extend(quote!(__returns(#result),));
        }
        for position in &self.marked {
            tokens.extend(quote!(__marked(#position),));
        }
        for position in &self.outer {
            tokens.extend(quote!(__outer(#position),));
        }
        if let Some(mark) = &self.outer_of_dispatcher {
            tokens.extend(quote!(__outer_of_dispatcher(#mark),));
        }
        for (position, param) in &self.injected {
            tokens.extend(quote!(__injects(#position, #param),));
        }
    }
}
