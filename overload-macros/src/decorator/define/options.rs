//! The options in `#[decorator(...)]`.

use super::call_methods::Reuse;
use crate::model::options::parse_value;
use crate::model::{Context, Function};
use crate::syntax::tokens::mentions;
use proc_macro2::{Ident, TokenStream};
use syn::meta::ParseNestedMeta;
use syn::parse::{ParseStream, Parser};
use syn::{Error, LitInt, Type};

const UNKNOWN_OPTION: &str = "expected `sync`, `injects = Type`, `sends`, `associated`, `repeats`, \
                              `keeps_this` or `refuses_futures`; a decorator's own arguments are its \
                              parameters after the `Call`";

#[derive(Default)]
pub struct Options {
    /// `sync`: the decorator has no async form. The token is kept for errors.
    pub sync: Option<Ident>,
    /// `associated`, or a `self` or `Self` in the function: the decorator stands in an `impl`.
    pub is_associated: bool,
    /// `keeps_this` or `repeats`. The decorator's body may show that it needs more.
    pub reuse: Reuse,
    /// `injects = Type`: the decorator supplies an `#[inject]` parameter.
    pub injects: Option<Type>,
    /// `sends`: the call may move to another thread.
    pub sends: bool,
    /// `refuses_futures`: the sync form does not wrap a function that returns a future.
    pub refuses_futures: bool,
    /// `__standard`: one of the runtime's own decorators, for which `#[wraps]` may prepare
    /// arguments.
    pub is_standard: bool,
    /// `__earlier_type_count = 4`: a release of this standard decorator had that many type
    /// parameters, so a turbofish may still have.
    pub earlier_type_count: Option<usize>,
}

impl Options {
    /// Reports the first mistake, and returns the options that came before it.
    pub fn parse(context: &mut Context, tokens: TokenStream, function: &Function) -> Self {
        let mut options =
            Self { is_associated: function.is_surely_associated(), ..Self::default() };
        let parser = syn::meta::parser(|option| options.parse_one(&option));
        context.check(parser.parse2(tokens));
        options
    }

    fn parse_one(&mut self, option: &ParseNestedMeta) -> syn::Result<()> {
        let Some(key) = option.path.get_ident() else {
            return Err(Error::new_spanned(&option.path, UNKNOWN_OPTION));
        };
        match key.to_string().as_str() {
            "sync" => self.sync = Some(key.clone()),
            "associated" => self.is_associated = true,
            "keeps_this" => self.reuse = self.reuse.max(Reuse::Keep),
            "repeats" => self.reuse = Reuse::Repeat,
            "injects" => self.parse_injects(option.input, key)?,
            "sends" => self.sends = true,
            "refuses_futures" => self.refuses_futures = true,
            "__standard" => self.is_standard = true,
            "__earlier_type_count" => {
                let count: LitInt = parse_value(option.input, key, "expected a number")?;
                self.earlier_type_count = Some(count.base10_parse()?);
            }
            "async" => {
                let message = "for async functions only, write `#[decorator] async fn`";
                return Err(Error::new(key.span(), message));
            }
            _ => return Err(Error::new(key.span(), UNKNOWN_OPTION)),
        }
        Ok(())
    }

    fn parse_injects(&mut self, input: ParseStream, key: &Ident) -> syn::Result<()> {
        if self.injects.is_some() {
            let message = "a decorator injects one value: make it a tuple or a struct";
            return Err(Error::new(key.span(), message));
        }
        let usage = "name the type of the value: `injects = &mut Tx`";
        let ty: Type = parse_value(input, key, usage)?;
        if mentions(&ty, "impl") {
            return Err(Error::new(key.span(), usage));
        }
        self.injects = Some(ty);
        Ok(())
    }
}
