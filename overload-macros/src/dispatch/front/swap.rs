//! The option `swap(name = expr, .., return = f)`: what else changes when a `symmetric` method runs
//! with its two dispatched arguments swapped.

use crate::model::options::{parse_each, parse_value, set_once};
use crate::model::{Function, attributes, names, reading};
use crate::syntax::tokens::mentions;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Expr, FnArg, Pat, token};

const USAGE: &str = "`swap` says what changes with the order of the arguments: `swap(pose = &pose.inverse(), return = flip)`";

#[derive(Clone)]
pub struct Swap {
    /// The word `swap`, which errors point at.
    pub keyword: Ident,
    /// All that stands between the parentheses.
    pub written: TokenStream,
    /// Each parameter that changes, with its new value.
    values: Vec<(Ident, Expr)>,
    /// The function after `return =`.
    pub result: Option<Expr>,
}

impl Swap {
    /// Parses what follows the `keyword`.
    pub fn parse(keyword: Ident, input: ParseStream) -> syn::Result<Self> {
        if !input.peek(token::Paren) {
            return Err(Error::new(keyword.span(), USAGE));
        }
        let content;
        syn::parenthesized!(content in input);
        let written = content.fork().parse()?;
        let mut swap = Self { keyword, written, values: Vec::new(), result: None };
        parse_each(&content, &mut |input| swap.parse_part(input))?;
        Ok(swap)
    }

    fn parse_part(&mut self, input: ParseStream) -> syn::Result<()> {
        let name = Ident::parse_any(input).map_err(|error| Error::new(error.span(), USAGE))?;
        let value = parse_value(input, &name, USAGE)?;
        if name == "return" {
            return set_once(&mut self.result, &name, value, None);
        }
        if self.value_of(&name).is_some() {
            return Err(Error::new(name.span(), format!("`{name}` is given twice")));
        }
        self.values.push((name, value));
        Ok(())
    }

    /// Checks it against the declared `function`. `dispatched` has the indices of the dispatched
    /// parameters, counted from `self`.
    pub fn check(&self, function: &Function, dispatched: &[usize]) -> syn::Result<()> {
        if dispatched.len() != 2 {
            let message = format!(
                "`swap` is for `symmetric` methods, which need two dispatched parameters; `{}` has {}",
                function.name(),
                dispatched.len()
            );
            return Err(Error::new(self.keyword.span(), message));
        }
        let inputs = &function.sig.inputs;
        for (name, _) in &self.values {
            let is_named = |input| name_of(input).is_some_and(|own| own.unraw() == name.unraw());
            let message = match inputs.iter().position(is_named) {
                _ if name == "self" => "`swap` cannot replace `self`".to_owned(),
                None => format!("`{}` has no parameter `{name}`", function.name()),
                Some(index) if dispatched.contains(&index) => format!(
                    "`{name}` is dispatched, so it changes places by itself; `swap` names the other parameters"
                ),
                Some(_) => continue,
            };
            return Err(Error::new(name.span(), message));
        }
        for (index, input) in inputs.iter().enumerate() {
            if let FnArg::Typed(param) = input {
                self.check_reads(&param.pat, dispatched.contains(&index))?;
            }
        }
        Ok(())
    }

    /// Refuses a read of what `pattern` binds, where rustc would only say that it finds no such name.
    fn check_reads(&self, pattern: &Pat, is_dispatched: bool) -> syn::Result<()> {
        let advice = match names::binding(pattern) {
            _ if is_dispatched => "it reads only the parameters that are not dispatched",
            None => "give the whole parameter a name",
            Some(_) => return Ok(()),
        };
        for code in self.values.iter().map(|(_, value)| value).chain(&self.result) {
            let names = reading::names_read(pattern, &code.to_token_stream());
            if let Some(name) = names.iter().find(|name| reading::captures(code, name)) {
                return Err(Error::new_spanned(
                    code,
                    format!("`swap` cannot read `{name}`: {advice}"),
                ));
            }
        }
        Ok(())
    }

    /// Keeps rustc from calling a parameter of the `fallback` unused where this reads or changes it.
    pub fn mark_as_used(&self, fallback: &mut Function) {
        let code = self.all_code();
        let mut uses = TokenStream::new();
        // The body does not have an `#[outer]` parameter.
        for param in
            fallback.params().filter(|each| attributes::find(&each.attrs, "outer").is_none())
        {
            if let Some(name) = names::binding(&param.pat)
                && !name.to_string().starts_with('_')
                && (reading::reads(&code, name) || self.value_of(name).is_some())
            {
                uses.extend(quote!(let _ = &#name;));
            }
        }
        if let Some(body) = &mut fallback.body {
            body.prepend(uses);
        }
    }

    pub fn changes_parameters(&self) -> bool {
        !self.values.is_empty()
    }

    /// The new value of the parameter `name`, if that changes.
    pub fn value_of(&self, name: &Ident) -> Option<&Expr> {
        let found = self.values.iter().find(|(other, _)| other.unraw() == name.unraw());
        found.map(|(_, value)| value)
    }

    /// The new values of all parameters.
    pub fn value_code(&self) -> TokenStream {
        let values = self.values.iter().map(|(_, value)| value);
        quote!(#(#values;)*)
    }

    /// The same, and the function for the result.
    pub fn all_code(&self) -> TokenStream {
        let mut code = self.value_code();
        self.result.to_tokens(&mut code);
        code
    }
}

/// The name by which `swap` knows a parameter. `self` and a pattern have none.
pub fn name_of(input: &FnArg) -> Option<&Ident> {
    match input {
        FnArg::Receiver(_) => None,
        FnArg::Typed(param) => names::binding(&param.pat),
    }
}

/// Whether `code` reads the parameter `input`.
pub fn is_read(input: &FnArg, code: &TokenStream) -> bool {
    match input {
        FnArg::Receiver(_) => mentions(code, "self"),
        FnArg::Typed(_) => name_of(input).is_some_and(|name| reading::reads(code, name)),
    }
}
