//! The options of `#[delegate]` on a block or a method: a target, `all` and `call = name`.

use super::target::Target;
use crate::model::options::set_once;
use crate::syntax::tokens::ungroup;
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Error, Expr, Token};

/// The options on an `impl` block.
pub struct BlockOptions {
    pub target: Target,
    pub all: Option<Ident>,
}

/// The options on one method.
pub struct MethodOptions {
    /// `None` only beside `call`, which then goes to the block's target.
    pub target: Option<Target>,
    /// The name in `call = name`.
    pub callee: Option<Ident>,
}

impl BlockOptions {
    pub fn parse(tokens: TokenStream) -> syn::Result<Self> {
        let Written { target, all, callee } = Written::parse(tokens)?;
        if let Some(callee) = callee {
            let message = format!("put `#[delegate(call = {callee})]` on the method that calls it");
            return Err(Error::new(callee.span(), message));
        }
        if let Some(all) = &all
            && target.is_empty()
        {
            let message = "`all` follows the target, as in `#[delegate(self.0, all)]`";
            return Err(Error::new(all.span(), message));
        }
        Ok(Self { target: Target::parse(target)?, all })
    }
}

impl MethodOptions {
    /// Parses the options of the method `name`.
    pub fn parse(tokens: TokenStream, name: &Ident) -> syn::Result<Self> {
        let Written { target, all, callee } = Written::parse(tokens)?;
        if let Some(all) = all {
            let message = "`all` goes in the `#[delegate]` of an `impl Trait for Wrapper` block";
            return Err(Error::new(all.span(), message));
        }
        let target = match &callee {
            Some(_) if target.is_empty() => None,
            Some(callee) if callee != name => Some(Target::parse_or_self(target)?),
            _ => Some(Target::parse(target)?),
        };
        Ok(Self { target, callee })
    }
}

/// The options, before their place is considered.
struct Written {
    /// All that is no other option.
    target: TokenStream,
    all: Option<Ident>,
    callee: Option<Ident>,
}

impl Written {
    fn parse(tokens: TokenStream) -> syn::Result<Self> {
        let mut written = Self { target: tokens.clone(), all: None, callee: None };
        // `Target::parse` words the error for what is no list.
        let Ok(list) = Punctuated::<Expr, Token![,]>::parse_terminated.parse2(tokens) else {
            return Ok(written);
        };
        let mut others = Punctuated::<Expr, Token![,]>::new();
        for option in list {
            if let Some(all) = as_name(&option).filter(|name| *name == "all") {
                set_once(&mut written.all, all, all.clone(), None)?;
            } else if let Expr::Assign(assignment) = &option
                && let Some(key) = as_name(&assignment.left).filter(|name| *name == "call")
            {
                let usage = "`call` takes the name of a method, without quotes: `call = len`";
                let name = as_name(&assignment.right).filter(|name| *name != "self");
                let name = name.ok_or_else(|| Error::new_spanned(&assignment.right, usage))?;
                set_once(&mut written.callee, key, name.clone(), None)?;
            } else {
                others.push(option);
            }
        }
        written.target = others.into_token_stream();
        Ok(written)
    }
}

fn as_name(expr: &Expr) -> Option<&Ident> {
    let Expr::Path(path) = ungroup(expr) else { return None };
    path.path.get_ident()
}
