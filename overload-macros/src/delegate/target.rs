//! The expression that calls are forwarded to.

use super::wrapper::Passing;
use crate::model::reading;
use crate::syntax::spans::call_site_at;
use crate::syntax::tokens::mentions;
use crate::syntax::tokens::replace_self;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, Expr, ExprField, ExprUnary, Member, UnOp, parse_quote_spanned};

#[derive(Clone)]
pub struct Target(Expr);

impl Target {
    pub fn parse(options: TokenStream) -> syn::Result<Self> {
        let message = match syn::parse2(options.clone()).map(ungroup) {
            Ok(expr) if is_self(&expr) => {
                "a method forwarded to `self` would call itself: name a field, as in `self.0`"
                    .into()
            }
            Ok(expr) if mentions(&expr, "self") && !matches!(expr, Expr::Assign(_)) => {
                return Ok(Self(expr));
            }
            _ => match syn::parse2::<Member>(options.clone()) {
                Ok(field) => format!(
                    "the target starts from `self`: write `#[delegate(self.{})]`",
                    field.to_token_stream()
                ),
                Err(_) => "`#[delegate]` takes one expression on `self` to forward to, \
                           as in `#[delegate(self.0)]` or `#[delegate(self.items)]`"
                    .into(),
            },
        };
        Err(Error::new_spanned(options, message))
    }

    /// A span for generated code whose errors are the target's.
    pub fn span(&self) -> Span {
        call_site_at(self.0.span())
    }

    /// Whether it is a part of `self`, reached without a call.
    pub fn is_part(&self) -> bool {
        reading::root(&self.0).is_some_and(|root| root == "self")
    }

    /// Whether it gives a new value, where a field or `*pointer` names a place.
    pub fn is_temporary(&self) -> bool {
        use Expr::{Field, Index, Unary};
        !matches!(self.0, Field(_) | Index(_) | Unary(ExprUnary { op: UnOp::Deref(_), .. }))
    }

    /// Whether it is `*self`.
    pub fn is_pointee_of_self(&self) -> bool {
        is_pointee_of_self(&self.0)
    }

    /// What the wrapper points to, if on a `self` of this `passing` the target is the wrapper itself,
    /// so that a method would call itself.
    pub fn behind_wrapper(&self, passing: Passing) -> Option<Self> {
        let place = match &self.0 {
            // From `&mut self`, `&*self` reaches the impl for `&Wrapper`.
            Expr::Reference(borrow)
                if borrow.mutability.is_some() || passing == Passing::Shared =>
            {
                ungroup((*borrow.expr).clone())
            }
            other => other.clone(),
        };
        is_pointee_of_self(&place).then(|| Self(parse_quote_spanned!(self.span()=> *#place)))
    }

    /// `name`, if the target is `self.name`.
    pub fn field(&self) -> Option<&Ident> {
        match &self.0 {
            Expr::Field(ExprField { base, member: Member::Named(name), .. }) if is_self(base) => {
                Some(name)
            }
            _ => None,
        }
    }

    /// The target with `owner` for `self`, ready for `.method()` or `&`.
    pub fn on(&self, owner: &TokenTree) -> TokenStream {
        let tokens = replace_self(self.0.to_token_stream(), owner);
        match self.0 {
            Expr::Field(_) | Expr::Call(_) | Expr::MethodCall(_) | Expr::Index(_) => tokens,
            _ => quote_spanned!(self.span()=> (#tokens)),
        }
    }
}

fn ungroup(expr: Expr) -> Expr {
    match expr {
        Expr::Group(group) => ungroup(*group.expr),
        Expr::Paren(paren) => ungroup(*paren.expr),
        _ => expr,
    }
}

fn is_self(expr: &Expr) -> bool {
    matches!(expr, Expr::Path(path) if path.path.is_ident("self"))
}

fn is_pointee_of_self(expr: &Expr) -> bool {
    matches!(expr, Expr::Unary(ExprUnary { op: UnOp::Deref(_), expr, .. })
        if is_self(&ungroup((**expr).clone())))
}
