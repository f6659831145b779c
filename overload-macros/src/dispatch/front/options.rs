//! What stands between the parentheses of the dispatch attributes.

use super::lists::Lists;
use super::target::Target;
use crate::model::options::{parse_each, parse_value, set_once};
use crate::model::{Function, reading};
use crate::syntax::tokens::is_word;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use std::fmt::{self, Display};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Error, Expr, Token};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arity {
    Single,
    Multiple,
}

impl Display for Arity {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(if *self == Self::Single { "singledispatch" } else { "multidispatch" })
    }
}

#[derive(Clone, Copy)]
pub struct Declaring {
    pub arity: Arity,
    /// `?Send`: the futures of an async dispatcher need not be `Send`.
    pub is_local: bool,
    /// `sealed`: all methods stand in the annotated item.
    pub is_sealed: bool,
    /// `convert`: a call may follow the edges of `converts!`.
    pub converts: bool,
}

impl Declaring {
    pub fn parse(arity: Arity, options: TokenStream) -> syn::Result<Self> {
        let mut declaring = Self { arity, is_local: false, is_sealed: false, converts: false };
        let parser = |input: ParseStream| {
            while !input.is_empty() {
                let mark: Option<Token![?]> = input.parse()?;
                match (mark, input.parse::<Ident>()?.to_string().as_str()) {
                    (Some(_), "Send") => declaring.is_local = true,
                    (None, "sealed") => declaring.is_sealed = true,
                    (None, "convert") => declaring.converts = true,
                    _ => return Err(input.error("")),
                }
                if !input.is_empty() {
                    input.parse::<Token![,]>()?;
                }
            }
            Ok(())
        };
        let message = format!(
            "`#[{arity}]` takes `convert`, `sealed`, `?Send` and `crate = path`; a method names its types in its own signature: `#[register(f)] fn m(value: &i64)`"
        );
        parser.parse2(options.clone()).map_err(|_| Error::new_spanned(&options, message))?;
        if declaring.converts && declaring.is_sealed {
            let message = "a sealed set cannot `convert`, as conversions come from any crate: take one of the two away";
            return Err(Error::new_spanned(options, message));
        }
        Ok(declaring)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Primary,
    Before,
    After,
    Around,
    Fallback,
}

impl Role {
    /// The variant of `MethodRole`.
    pub fn variant(self) -> Ident {
        let name = match self {
            Self::Primary => "Primary",
            Self::Before => "Before",
            Self::After => "After",
            Self::Around => "Around",
            Self::Fallback => "Fallback",
        };
        Ident::new(name, Span::call_site())
    }
}

/// A guard as an expression of type `bool`. Like the condition of an `if`, it may have `let`.
pub fn as_condition(guard: &Expr) -> TokenStream {
    let tokens = guard.to_token_stream();
    let has_let = tokens.clone().into_iter().any(|token| is_word(Some(&token), "let"));
    if has_let { quote!(if #tokens { true } else { false }) } else { tokens }
}

/// `f, T = [A, B], precedence = 1, before`
#[derive(Clone)]
pub struct Registering {
    pub target: Target,
    pub lists: Lists,
    pub precedence: Option<Expr>,
    pub role: Role,
    /// `when = condition`
    pub guard: Option<Expr>,
    pub symmetric: Option<Ident>,
}

impl Registering {
    pub fn parse_target(input: ParseStream) -> syn::Result<Self> {
        let target = input.parse().map_err(|error| {
            Error::new(error.span(), "expected the dispatcher's name: `f` or `Type::f`")
        })?;
        Ok(Self {
            target,
            lists: Lists::default(),
            precedence: None,
            role: Role::Primary,
            guard: None,
            symmetric: None,
        })
    }

    pub fn parse_option(&mut self, input: ParseStream) -> syn::Result<()> {
        let unknown = |span| {
            let message = "expected `T = [A, B]`, `when = condition`, `symmetric`, `precedence = N`, `before`, `after` or `around`; a method's types are those of its parameters";
            Error::new(span, message)
        };
        let is_expression =
            input.cursor().ident().is_some_and(|(key, _)| key == "when" || key == "precedence");
        if Lists::comes_next(input) && !is_expression {
            return self.lists.parse_one(input);
        }
        let key: Ident = input.parse().map_err(|error| unknown(error.span()))?;
        let role = match key.to_string().as_str() {
            "before" => Role::Before,
            "after" => Role::After,
            "around" => Role::Around,
            "symmetric" => return set_once(&mut self.symmetric, &key, key.clone(), None),
            "when" => {
                let usage = "`when` takes a condition on the parameters: `when = *n > 0`";
                let guard = parse_value(input, &key, usage)?;
                let if_repeated = "`when` is given twice; join the conditions with `&&`";
                return set_once(&mut self.guard, &key, guard, Some(if_repeated));
            }
            "precedence" => {
                let usage = "`precedence` takes a number: `precedence = 1`";
                let precedence = parse_value(input, &key, usage)?;
                return set_once(&mut self.precedence, &key, precedence, None);
            }
            _ => return Err(unknown(key.span())),
        };
        if std::mem::replace(&mut self.role, role) != Role::Primary {
            let message = "a method has one of `before`, `after` and `around`";
            return Err(Error::new(key.span(), message));
        }
        Ok(())
    }

    /// A parameter that only the guard reads is not unused.
    pub fn use_what_the_guard_reads(&self, function: &mut Function) {
        let Some(guard) = self.guard.as_ref().map(|guard| quote!(#guard)) else { return };
        let uses = function.params().map(|it| reading::mark_as_used(&it.pat, &guard)).collect();
        if let Some(body) = &mut function.body {
            body.prepend(uses);
        }
    }

    pub fn precedence(&self) -> TokenStream {
        self.precedence.as_ref().map_or(quote!(0), |value| quote!(#value))
    }
}

impl Parse for Registering {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        if input.is_empty() {
            return Err(Error::new(Span::call_site(), "name the dispatcher: `#[register(f)]`"));
        }
        let mut options = Self::parse_target(input)?;
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
        parse_each(input, &mut |input| options.parse_option(input))?;
        Ok(options)
    }
}
