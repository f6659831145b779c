//! The options of `#[singledispatch]` and `#[multidispatch]`.

use super::swap::Swap;
use crate::model::attributes;
use crate::model::options::{parse_each, set_once};
use proc_macro2::{Ident, TokenStream};
use std::fmt::{self, Display};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, Token};

/// Which of the two attributes declares a dispatcher. It is displayed as that attribute's name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arity {
    Single,
    Multiple,
}

impl Arity {
    /// `attr` is one of the two attributes.
    pub fn of(attr: &Attribute) -> Self {
        if attributes::is(attr, "singledispatch") { Self::Single } else { Self::Multiple }
    }
}

impl Display for Arity {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Single => "singledispatch",
            Self::Multiple => "multidispatch",
        })
    }
}

/// How a dispatcher chooses among the methods that apply after conversion. It is displayed as its option.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ConversionRule {
    FewestSteps,
    Narrowest,
}

impl Display for ConversionRule {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::FewestSteps => "convert",
            Self::Narrowest => "promote",
        })
    }
}

/// Each back end takes this apart without `..`, so a new field does not compile until both handle it.
#[derive(Clone)]
pub struct DeclarationOptions {
    pub arity: Arity,
    /// `?Send`: the futures of an async dispatcher need not be `Send`.
    pub is_local: bool,
    /// `sealed`: all methods stand in the annotated item.
    pub is_sealed: bool,
    /// `convert` or `promote`: a call may follow the edges of `converts!`.
    pub conversion: Option<ConversionRule>,
    /// `swap(..)`: what else changes when a `symmetric` method runs with its arguments swapped.
    pub swap: Option<Swap>,
    /// `borrowed`: a dispatched type parameter need not be `'static` or sized.
    pub borrowed: Option<Ident>,
}

impl DeclarationOptions {
    pub fn parse(arity: Arity, tokens: TokenStream) -> syn::Result<Self> {
        let mut options = Self {
            arity,
            is_local: false,
            is_sealed: false,
            conversion: None,
            swap: None,
            borrowed: None,
        };
        let parser =
            |input: ParseStream| parse_each(input, &mut |input| options.parse_one(input, &tokens));
        parser.parse2(tokens.clone())?;
        if let Some(rule) = options.conversion
            && options.is_sealed
        {
            let message = format!(
                "a sealed set cannot `{rule}`, as conversions come from any crate: take one of the two away"
            );
            return Err(Error::new_spanned(tokens, message));
        }
        Ok(options)
    }

    fn set_conversion(&mut self, key: &Ident, rule: ConversionRule) -> syn::Result<()> {
        if self.conversion.replace(rule).is_some_and(|earlier| earlier != rule) {
            let message = "`promote` converts too, by another rule: write only one of `convert` and `promote`";
            return Err(Error::new(key.span(), message));
        }
        Ok(())
    }

    /// `all` are the tokens of all options, which the error for an unknown one underlines.
    fn parse_one(&mut self, input: ParseStream, all: &TokenStream) -> syn::Result<()> {
        let arity = self.arity;
        let question_mark: Option<Token![?]> = input.parse()?;
        let key: Ident = input.parse().map_err(|_| unknown_option(arity, all))?;
        match (question_mark, key.to_string().as_str()) {
            (Some(_), "Send") => self.is_local = true,
            (None, "sealed") => self.is_sealed = true,
            (None, "borrowed") => self.borrowed = Some(key),
            (None, "convert") => self.set_conversion(&key, ConversionRule::FewestSteps)?,
            (None, "promote") => self.set_conversion(&key, ConversionRule::Narrowest)?,
            (None, "swap") => {
                set_once(&mut self.swap, &key, Swap::parse(key.clone(), input)?, None)?;
            }
            _ => return Err(unknown_option(arity, all)),
        }
        if input.is_empty() || input.peek(Token![,]) {
            Ok(())
        } else {
            Err(unknown_option(arity, all))
        }
    }
}

fn unknown_option(arity: Arity, tokens: &TokenStream) -> Error {
    let swap = if arity == Arity::Multiple { " `swap(..)`," } else { "" };
    let message = format!(
        "`#[{arity}]` takes `convert`, `promote`,{swap} `sealed`, `borrowed`, `?Send` and `crate = path`; a method names its types in its own signature: `#[register(f)] fn m(value: &i64)`"
    );
    Error::new_spanned(tokens, message)
}
