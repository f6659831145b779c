//! The keywords `key` and `args`, whose value *selects* parameters: `cache(key = (name, user.id))`.
//!
//! The body still needs those parameters, so an element must neither move one nor go on borrowing
//! it.
//!
//! | Element | Becomes | For |
//! |---|---|---|
//! | `name`, `user.id` | a clone | any decorator |
//! | `&name`, where `name` is not a `&T` | its owned form | a standard decorator |
//! | `&name`, where `name` is a `&T` | `name` | a standard decorator |
//! | `name.trim()`, where `name` moves | its owned form | a standard decorator |

use super::origin;
use super::variables::{Transfer, Variables};
use crate::decorator::wraps::decorator_use::DecoratorUse;
use crate::syntax::spans::mixed_site_at;
use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;
use syn::spanned::Spanned;
use syn::{Expr, parse_quote_spanned};

/// Rewrites those of `values`, the arguments of `decorator`, that are selections.
pub fn detach_from_params(
    support: &TokenStream,
    decorator: &DecoratorUse,
    values: &mut [Expr],
    variables: &Variables,
) {
    let name = decorator.name();
    let may_be_standard = name.contains("cache") || name == "traced";
    let detacher = Detacher { support, variables, may_be_standard };
    for (arg, value) in decorator.args.iter().zip(values) {
        if arg.has_keyword("key") || arg.has_keyword("args") {
            detacher.detach(value);
        }
    }
}

struct Detacher<'a> {
    support: &'a TokenStream,
    variables: &'a Variables,
    /// Whether the decorator's name is like a standard one's. Only then is a computed element
    /// rewritten: that needs its type at once, which the signature of another decorator may have
    /// yet to give.
    may_be_standard: bool,
}

impl Detacher<'_> {
    fn detach(&self, value: &mut Expr) {
        match value {
            Expr::Tuple(tuple) => tuple.elems.iter_mut().for_each(|element| self.detach(element)),
            Expr::Group(group) => self.detach(&mut group.expr),
            Expr::Paren(paren) => self.detach(&mut paren.expr),
            element => {
                if let Some(detached) = self.detached(element) {
                    *element = detached;
                }
            }
        }
    }

    /// What the table above makes of `element`. `None` if it can stay.
    fn detached(&self, element: &Expr) -> Option<Expr> {
        let span = mixed_site_at(element.span());
        if let Expr::Reference(borrow) = element
            && let Some(transfer) = self.variables.transfer_of(&borrow.expr)
        {
            if transfer != Transfer::SharedReference {
                return Some(self.owned_if_standard(element, span));
            }
            // The second `&` would point at the variable, which ends with the call.
            if matches!(&*borrow.expr, Expr::Path(path) if !path.path.is_ident("self")) {
                let dereference = quote_spanned!(span=> *__selected);
                return Some(self.change_if_standard(element, &dereference, span));
            }
        }
        if self.variables.goes_into_call(element) {
            return Some(parse_quote_spanned!(span=> ::core::clone::Clone::clone(&#element)));
        }
        let may_borrow = self.may_be_standard && self.variables.any_moved_is_read_by(element);
        may_borrow.then(|| self.owned_if_standard(element, span))
    }

    fn owned_if_standard(&self, element: &Expr, span: Span) -> Expr {
        let support = self.support;
        let to_owned = quote_spanned! {span=>
            { use #support::AlreadyOwned as _; #support::Selected(__selected).into_selection() }
        };
        self.change_if_standard(element, &to_owned, span)
    }

    /// `element`, which a standard decorator gets after `change`: an expression on `__selected`.
    fn change_if_standard(&self, element: &Expr, change: &TokenStream, span: Span) -> Expr {
        let support = self.support;
        let origin = origin::variable(span);
        parse_quote_spanned!(span=> #support::adapt(#origin, #element, |__selected| #change))
    }
}
