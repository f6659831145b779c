//! The options of `#[overload(trait dyn path::f, precedence = 1)]`. Each part may be left out.

use crate::model::options::{parse_each, set_once};
use crate::model::{Context, Function, attributes};
use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, LitInt, Meta, Path, Token};

/// The runtime has a step of selection for each precedence up to this, and down to its negative.
const MAX_PRECEDENCE: i8 = 10;

const USAGE: &str = "expected the set to join, as in `#[overload(area)]` or `#[overload(dyn \
                     area)]`, or `precedence = 1`; types are read from the signature";

#[derive(Clone, Default)]
pub struct OverloadOptions {
    /// Says that an `impl` is of an overloaded trait, though its functions look like operators.
    pub trait_token: Option<Token![trait]>,
    /// Says that `apply` can choose the overload at run time.
    pub dyn_token: Option<Token![dyn]>,
    /// The set to join.
    pub set: Option<Path>,
    pub precedence: Option<Precedence>,
}

/// The number in `precedence = 1`.
#[derive(Clone)]
pub struct Precedence {
    literal: LitInt,
    pub value: i8,
}

impl Parse for OverloadOptions {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let trait_token = input.parse()?;
        let dyn_token = input.parse()?;

        let start = input.span();
        let usage = || Error::new(start, USAGE);
        let mut set = None;
        if !input.is_empty() && !input.peek(Token![,]) && !input.peek2(Token![=]) {
            set = Some(Path::parse_mod_style(input).map_err(|_| usage())?);
        }
        input.parse::<Option<Token![,]>>()?;

        let mut precedence = None;
        parse_each(input, &mut |input| {
            let key: Ident = input.parse().map_err(|_| usage())?;
            input.parse::<Token![=]>().map_err(|_| usage())?;
            match key.to_string().as_str() {
                "precedence" => set_once(&mut precedence, &key, input.parse()?, None),
                _ => Err(usage()),
            }
        })?;
        Ok(Self { trait_token, dyn_token, set, precedence })
    }
}

impl Parse for Precedence {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let literal: LitInt = input.parse()?;
        match literal.base10_parse() {
            Ok(value) if (-MAX_PRECEDENCE..=MAX_PRECEDENCE).contains(&value) => {
                Ok(Self { literal, value })
            }
            _ => {
                let message =
                    format!("a precedence is between -{MAX_PRECEDENCE} and {MAX_PRECEDENCE}");
                Err(Error::new(literal.span(), message))
            }
        }
    }
}

impl OverloadOptions {
    /// Removes the `#[overload]` of a function inside a block, and returns its options.
    pub fn take(context: &mut Context, member: &mut Function) -> Option<Self> {
        let attribute = attributes::take(&mut member.attrs, "overload").pop()?;
        Some(match attribute.meta {
            Meta::Path(_) => Self::default(),
            _ => context.check(attribute.parse_args()).unwrap_or_default(),
        })
    }

    /// As [`Self::take`], for a method.
    pub fn take_from_method(context: &mut Context, method: &mut Function) -> Self {
        let options = Self::take(context, method).unwrap_or_default();
        options.refuse_dyn_and_set(context);
        options
    }

    /// Reports the options that only free functions can have.
    pub fn refuse_dyn_and_set(&self, context: &mut Context) {
        if let Some(dyn_token) = self.dyn_token {
            let message = "`dyn` is for free functions; to choose a method at run time, use \
                           `#[singledispatch]` or `#[multidispatch]`";
            context.error(dyn_token, message);
        } else if let Some(set) = &self.set {
            let message = "methods join no set by name: write `#[overload]` alone, on the one \
                           `impl` block that holds all the overloads";
            context.error(set, message);
        }
    }

    pub fn refuse_precedence(&self, context: &mut Context) {
        if let Some(precedence) = &self.precedence {
            let message = "a precedence ranks one function among its overloads for `call!`; \
                           write `#[overload(precedence = ..)]` on that function";
            context.error(&precedence.literal, message);
        }
    }
}
