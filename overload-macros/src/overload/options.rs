//! `#[overload]`, `#[overload(path::f)]`, `#[overload(dyn)]` and `#[overload(dyn path::f)]`.

use crate::model::{Context, Function, attributes};
use syn::parse::{Parse, ParseStream};
use syn::{Error, Meta, Path, Token};

#[derive(Clone, Default)]
pub struct Options {
    pub dynamic: Option<Token![dyn]>,
    /// The set to join.
    pub set: Option<Path>,
}

impl Parse for Options {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let dynamic = input.parse()?;
        let start = input.span();
        let set = if input.is_empty() { Ok(None) } else { Path::parse_mod_style(input).map(Some) };
        match set {
            Ok(set) if input.is_empty() => Ok(Self { dynamic, set }),
            _ => Err(Error::new(
                start,
                "expected the set to join, as in `#[overload(area)]` or `#[overload(dyn area)]`; \
                 types are read from the signature",
            )),
        }
    }
}

impl Options {
    /// Removes a member's own `#[overload]`, and returns its options.
    pub fn take(context: &mut Context, member: &mut Function) -> Option<Self> {
        let attr = attributes::take(&mut member.attrs, "overload").pop()?;
        Some(match attr.meta {
            Meta::Path(_) => Self::default(),
            _ => context.check(attr.parse_args()).unwrap_or_default(),
        })
    }

    pub fn refuse_on_impl(&self, context: &mut Context) {
        if let Some(dynamic) = self.dynamic {
            let message = "`dyn` is for free functions; to choose a method at run time, use \
                           `#[singledispatch]` or `#[multidispatch]`";
            context.error(dynamic, message);
        } else if let Some(set) = &self.set {
            let message = "methods join no set by name: write `#[overload]` alone, on the one \
                           `impl` block that holds all the overloads";
            context.error(set, message);
        }
    }
}
