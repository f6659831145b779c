//! Keywords whose value names parameters rather than takes them: `cache(key = (name, user.id))`.

use super::entry::Entry;
use super::variables::{Fate, Variables};
use proc_macro2::{Span, TokenStream};
use syn::spanned::Spanned;
use syn::{Expr, parse_quote_spanned};

pub fn detach(support: &TokenStream, entry: &Entry, values: &mut [Expr], variables: &Variables) {
    // Only these are known to take an owned value as well as a borrowed one.
    let name = entry.name();
    let support = (name.contains("cache") || name == "traced").then_some(support);
    for (arg, value) in entry.args.iter().zip(values) {
        if arg.keyword.as_ref().is_some_and(|keyword| keyword == "key" || keyword == "args") {
            detach_elements(support, value, variables);
        }
    }
}

/// Copies each element of `value` that would move a variable, or borrow from one that moves.
fn detach_elements(support: Option<&TokenStream>, value: &mut Expr, variables: &Variables) {
    let span = Span::mixed_site().located_at(value.span());
    let descend = |element: &mut Expr| detach_elements(support, element, variables);
    *value = match value {
        Expr::Tuple(tuple) => return tuple.elems.iter_mut().for_each(descend),
        Expr::Group(group) => return descend(&mut group.expr),
        Expr::Paren(paren) => return descend(&mut paren.expr),
        Expr::Reference(borrow)
            if variables.fate(&borrow.expr).is_some_and(|fate| fate != Fate::Shared) =>
        {
            parse_quote_spanned!(span=> ::core::clone::Clone::clone(#borrow))
        }
        // A second `&` would point at the variable, which ends with the call.
        Expr::Reference(borrow)
            if matches!(&*borrow.expr, Expr::Path(path) if !path.path.is_ident("self"))
                && variables.fate(&borrow.expr).is_some() =>
        {
            (*borrow.expr).clone()
        }
        ref place if variables.fate(place).is_some() => {
            parse_quote_spanned!(span=> ::core::clone::Clone::clone(&#place))
        }
        ref computed if support.is_some() && variables.one_that_moves_is_read_by(computed) => {
            // The value stays outside the block, which would end its temporaries.
            parse_quote_spanned!(span=> match #support::Selected(#computed) {
                __selected => { use #support::AlreadyOwned as _; __selected.owned() }
            })
        }
        _ => return,
    };
}
