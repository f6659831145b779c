//! `#[returns(f)]`: converts the result of the forwarded call.
//!
//! | `f` | The body |
//! |---|---|
//! | `self` | `let _ = CALL; self` |
//! | `Self`, where the target is `self.name` | `Self { name: CALL }` |
//! | another path | `f(CALL)` |
//! | a closure, or any other expression | `pipe(CALL, f)`, so that a closure infers its parameter |

use super::target::Target;
use crate::model::{Function, attributes};
use crate::syntax::spans::call_site_at;
use crate::syntax::tokens::{replace_self, ungroup};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, Expr};

/// The expression in `#[returns(..)]`.
pub struct Conversion(Expr);

impl ToTokens for Conversion {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
    }
}

impl Conversion {
    /// Removes `#[returns]` from `function`, and parses it.
    pub fn take(function: &mut Function) -> syn::Result<Option<Self>> {
        let attrs = attributes::take(&mut function.attrs, "returns");
        let Some(attr) = attrs.first() else { return Ok(None) };
        if let Some(second) = attrs.get(1) {
            let message = "a method has one `#[returns]`: \
                           join the steps in a closure, as in `#[returns(|x| Some(Self(x)))]`";
            return Err(Error::new_spanned(second, message));
        }
        let written: Option<Expr> = attr.parse_args().ok();
        match written.as_ref().map(ungroup) {
            None | Some(Expr::Lit(_) | Expr::Assign(_)) => Err(Error::new_spanned(
                attr,
                "`#[returns]` takes a constructor, function or closure to pass the result through, \
                 as in `#[returns(Self)]` or `#[returns(|found| found.map(Self))]`",
            )),
            Some(converter) => Ok(Some(Self(converter.clone()))),
        }
    }

    /// The body that converts the value of `call`. `this` is the method's `self`.
    pub fn apply(
        &self,
        call: &TokenStream,
        this: Option<&Ident>,
        target: &Target,
        private: &TokenStream,
    ) -> TokenStream {
        let mut converter = self.0.to_token_stream();
        if let Some(this) = this {
            converter = replace_self(converter, &this.clone().into());
        }
        let span = call_site_at(self.0.span());
        let Expr::Path(path) = &self.0 else {
            return quote_spanned!(span=> #private::pipe(#call, #converter));
        };
        if path.path.is_ident("self") {
            quote!(let _ = #call; #converter)
        } else if path.path.is_ident("Self")
            && let Some(field) = target.named_field()
        {
            quote_spanned!(span=> #converter { #field: #call })
        } else {
            quote_spanned!(span=> #converter(#call))
        }
    }
}
