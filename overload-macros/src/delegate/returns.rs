//! `#[returns(f)]`: what becomes of the target's result.

use super::target::Target;
use crate::model::{Function, attributes};
use crate::syntax::spans::call_site_at;
use crate::syntax::tokens::replace_self;
use crate::syntax::tokens::ungroup;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, Expr};

pub struct Returns(Expr);

impl Returns {
    /// Removes the attribute from `function`.
    pub fn take(function: &mut Function) -> syn::Result<Option<Self>> {
        let attr = match &attributes::take(&mut function.attrs, "returns")[..] {
            [] => return Ok(None),
            [attr] => attr.clone(),
            [_, second, ..] => {
                let message = "a method has one `#[returns]`: \
                               join the steps in a closure, as in `#[returns(|x| Some(Self(x)))]`";
                return Err(Error::new_spanned(second, message));
            }
        };
        match attr.parse_args().ok().as_ref().map(ungroup) {
            None | Some(Expr::Lit(_) | Expr::Assign(_)) => Err(Error::new_spanned(
                attr,
                "`#[returns]` takes a constructor, function or closure to pass the result through, \
                 as in `#[returns(Self)]` or `#[returns(|found| found.map(Self))]`",
            )),
            Some(expr) => Ok(Some(Self(expr.clone()))),
        }
    }

    /// The body that converts the value of `call`. `this` is the method's `self`.
    pub fn convert(
        &self,
        call: &TokenStream,
        this: Option<&Ident>,
        target: &Target,
        private: &TokenStream,
    ) -> TokenStream {
        let function = match this {
            Some(this) => replace_self(self.0.to_token_stream(), &this.clone().into()),
            None => self.0.to_token_stream(),
        };
        let span = call_site_at(self.0.span());
        match (&self.0, target.field()) {
            (Expr::Path(path), _) if path.path.is_ident("self") => {
                quote!(let _ = #call; #function)
            }
            (Expr::Path(path), Some(field)) if path.path.is_ident("Self") => {
                quote_spanned!(span=> #function { #field: #call })
            }
            (Expr::Path(_), _) => quote_spanned!(span=> #function(#call)),
            _ => quote_spanned!(span=> #private::pipe(#call, #function)),
        }
    }
}
