//! The options of `#[singledispatch]` and `#[multidispatch]`.

use crate::model::attributes;
use crate::model::options::parse_each;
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

/// Each back end takes this apart without `..`, so a new field does not compile until both handle it.
#[derive(Clone, Copy)]
pub struct DeclarationOptions {
    pub arity: Arity,
    /// `?Send`: the futures of an async dispatcher need not be `Send`.
    pub is_local: bool,
    /// `sealed`: all methods stand in the annotated item.
    pub is_sealed: bool,
    /// `convert`: a call may follow the edges of `converts!`.
    pub converts: bool,
}

impl DeclarationOptions {
    pub fn parse(arity: Arity, tokens: TokenStream) -> syn::Result<Self> {
        let mut options = Self { arity, is_local: false, is_sealed: false, converts: false };
        let parser = |input: ParseStream| parse_each(input, &mut |input| options.parse_one(input));
        if parser.parse2(tokens.clone()).is_err() {
            let message = format!(
                "`#[{arity}]` takes `convert`, `sealed`, `?Send` and `crate = path`; a method names its types in its own signature: `#[register(f)] fn m(value: &i64)`"
            );
            return Err(Error::new_spanned(tokens, message));
        }
        if options.converts && options.is_sealed {
            let message = "a sealed set cannot `convert`, as conversions come from any crate: take one of the two away";
            return Err(Error::new_spanned(tokens, message));
        }
        Ok(options)
    }

    fn parse_one(&mut self, input: ParseStream) -> syn::Result<()> {
        let question_mark: Option<Token![?]> = input.parse()?;
        let key: Ident = input.parse()?;
        match (question_mark, key.to_string().as_str()) {
            (Some(_), "Send") => self.is_local = true,
            (None, "sealed") => self.is_sealed = true,
            (None, "convert") => self.converts = true,
            _ => return Err(Error::new(key.span(), "unknown option")),
        }
        Ok(())
    }
}
