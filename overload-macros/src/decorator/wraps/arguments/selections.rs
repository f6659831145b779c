//! Keywords whose value names parameters rather than takes them: `cache(key = (name, user.id))`.

use super::variables::{Fate, Variables};
use crate::decorator::wraps::decorator_use::Entry;
use crate::model::names::local_at;
use crate::syntax::spans::mixed_site_at;
use proc_macro2::TokenStream;
use quote::quote_spanned;
use syn::spanned::Spanned;
use syn::{Expr, parse_quote_spanned};

pub fn detach(support: &TokenStream, entry: &Entry, values: &mut [Expr], variables: &Variables) {
    // Asking what a computed value is needs its type at once, which another decorator may have yet to give.
    let name = entry.name();
    let may_be_standard = name.contains("cache") || name == "traced";
    for (arg, value) in entry.args.iter().zip(values) {
        if arg.keyword.as_ref().is_some_and(|keyword| keyword == "key" || keyword == "args") {
            detach_elements(support, may_be_standard, value, variables);
        }
    }
}

/// Copies each element of `value` that would move a variable. For a standard decorator, also each that
/// borrows from one that moves.
fn detach_elements(
    support: &TokenStream,
    computed_too: bool,
    value: &mut Expr,
    variables: &Variables,
) {
    let span = mixed_site_at(value.span());
    let descend = |element: &mut Expr| detach_elements(support, computed_too, element, variables);
    let owned = quote_spanned!(span=> { use #support::AlreadyOwned as _; #support::Selected(__selected).into_selection() });
    let change = match value {
        Expr::Tuple(tuple) => return tuple.elems.iter_mut().for_each(descend),
        Expr::Group(group) => return descend(&mut group.expr),
        Expr::Paren(paren) => return descend(&mut paren.expr),
        Expr::Reference(borrow)
            if variables.fate(&borrow.expr).is_some_and(|fate| fate != Fate::Shared) =>
        {
            owned
        }
        // A second `&` would point at the variable, which ends with the call.
        Expr::Reference(borrow)
            if matches!(&*borrow.expr, Expr::Path(path) if !path.path.is_ident("self"))
                && variables.fate(&borrow.expr).is_some() =>
        {
            quote_spanned!(span=> *__selected)
        }
        ref place if variables.fate(place).is_some() => {
            return *value = parse_quote_spanned!(span=> ::core::clone::Clone::clone(&#place));
        }
        ref computed if computed_too && variables.one_that_moves_is_read_by(computed) => owned,
        _ => return,
    };
    let whose = local_at("whose", span);
    *value = parse_quote_spanned!(span=> #support::adapt(#whose, #value, |__selected| #change));
}
