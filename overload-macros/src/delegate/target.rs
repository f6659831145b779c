//! The target: the expression in `#[delegate(..)]`, to which calls are forwarded.

use super::wrapper::Passing;
use crate::model::reading;
use crate::syntax::spans::call_site_at;
use crate::syntax::tokens::{mentions, replace_self};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, Expr, ExprField, ExprMatch, ExprUnary, Member, UnOp, parse_quote_spanned};

#[derive(Clone)]
pub struct Target(Expr);

impl Target {
    pub fn parse(options: TokenStream) -> syn::Result<Self> {
        if let Ok(written) = syn::parse2::<Expr>(options.clone()) {
            let target = without_parentheses(&written);
            if is_self_value(target) {
                let message =
                    "a method forwarded to `self` would call itself: name a field, as in `self.0`";
                return Err(Error::new_spanned(options, message));
            }
            // `to = self.0` parses as an assignment, but is meant as an option.
            if mentions(target, "self") && !matches!(target, Expr::Assign(_)) {
                return Ok(Self(target.clone()));
            }
        }
        if let Ok(field) = syn::parse2::<Member>(options.clone()) {
            let field = field.to_token_stream();
            let message =
                format!("the target starts from `self`: write `#[delegate(self.{field})]`");
            return Err(Error::new_spanned(options, message));
        }
        let message = "`#[delegate]` takes one expression on `self` to forward to, \
                       as in `#[delegate(self.0)]` or `#[delegate(self.items)]`";
        Err(Error::new_spanned(options, message))
    }

    /// Like [`Self::parse`], for a method that calls another name and so may call it on `self`.
    pub fn parse_or_self(options: TokenStream) -> syn::Result<Self> {
        match syn::parse2::<Expr>(options.clone()) {
            Ok(target) if is_self_value(without_parentheses(&target)) => Ok(Self(target)),
            _ => Self::parse(options),
        }
    }

    /// The value of an arm of a `match`.
    pub fn of_arm(value: Expr) -> Self {
        match value {
            // The braces move the variable, which then needs no `mut` for a `&mut self` method.
            Expr::Path(_) => Self(parse_quote_spanned!(call_site_at(value.span())=> { #value })),
            _ => Self(value),
        }
    }

    /// This target, pinned. That is safe code, which rustc allows for `Unpin` types.
    pub fn pinned(&self, passing: Passing) -> Self {
        let value = &self.0;
        let span = self.span();
        let borrow = match passing {
            _ if self.is_temporary() => TokenStream::new(),
            Passing::Mutable => quote_spanned!(span=> &mut),
            Passing::Shared | Passing::Value => quote_spanned!(span=> &),
        };
        Self(parse_quote_spanned!(span=> ::core::pin::Pin::new(#borrow #value)))
    }

    pub fn as_match(&self) -> Option<&ExprMatch> {
        if let Expr::Match(matched) = &self.0 { Some(matched) } else { None }
    }

    /// A span for generated code whose errors should point at the target.
    pub fn span(&self) -> Span {
        call_site_at(self.0.span())
    }

    /// Whether the target is a place inside `self`, reached without a call: `self.items[0]`.
    pub fn is_place_in_self(&self) -> bool {
        reading::root(&self.0).is_some_and(|root| root == "self")
    }

    /// Whether the target gives a new value, as a call does, and does not name a place.
    pub fn is_temporary(&self) -> bool {
        !matches!(
            self.0,
            Expr::Field(_) | Expr::Index(_) | Expr::Unary(ExprUnary { op: UnOp::Deref(_), .. })
        )
    }

    /// Whether the target is `*self`.
    pub fn is_deref_of_self(&self) -> bool {
        is_deref_of_self(&self.0)
    }

    /// Where `self` is a reference of the kind `passing`, the target `*self` is the wrapper, so a
    /// method would call itself. For such a target, returns `**self`: what the wrapper points to.
    pub fn through_wrapper(&self, passing: Passing) -> Option<Self> {
        let place = match &self.0 {
            // Borrowing `*self` again gives the same `self`, except for `&*self` from a
            // `&mut self`: that reaches the impl for `&Wrapper`, and is left as it is.
            Expr::Reference(borrow)
                if borrow.mutability.is_some() || passing == Passing::Shared =>
            {
                without_parentheses(&borrow.expr)
            }
            other => other,
        };
        is_deref_of_self(place).then(|| Self(parse_quote_spanned!(self.span()=> *#place)))
    }

    /// `name`, if the target is `self.name`.
    pub fn named_field(&self) -> Option<&Ident> {
        let Expr::Field(ExprField { base, member: Member::Named(name), .. }) = &self.0 else {
            return None;
        };
        is_self_value(base).then_some(name)
    }

    /// The target with `owner` in place of `self`, ready for `.method()` after it or `&` before it.
    pub fn with_owner(&self, owner: impl Into<TokenTree>) -> TokenStream {
        let tokens = replace_self(self.0.to_token_stream(), &owner.into());
        match self.0 {
            Expr::Field(_) | Expr::Call(_) | Expr::MethodCall(_) | Expr::Index(_) => tokens,
            _ => quote_spanned!(self.span()=> (#tokens)),
        }
    }
}

/// `expr` without parentheses, or the invisible groups that `macro_rules!` adds.
pub fn without_parentheses(expr: &Expr) -> &Expr {
    match expr {
        Expr::Group(group) => without_parentheses(&group.expr),
        Expr::Paren(paren) => without_parentheses(&paren.expr),
        _ => expr,
    }
}

pub fn is_self_value(expr: &Expr) -> bool {
    matches!(expr, Expr::Path(path) if path.path.is_ident("self"))
}

fn is_deref_of_self(expr: &Expr) -> bool {
    let Expr::Unary(ExprUnary { op: UnOp::Deref(_), expr: pointer, .. }) = expr else {
        return false;
    };
    is_self_value(without_parentheses(pointer))
}
