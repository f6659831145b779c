//! Arguments that go on borrowing from a variable while the decorator runs, such as `&app.db`.
//!
//! That variable cannot also move into the call. Where it is cheap to clone, the call gets a clone.

use crate::model::reading::{captures, root};
use crate::syntax::print::display;
use crate::syntax::spans::mixed_site_at;
use crate::syntax::tokens::ungroup;
use crate::syntax::{guesses, types};
use proc_macro2::{Ident, TokenStream};
use quote::quote_spanned;
use syn::{Error, Expr, Type};

/// Whether one of `values` borrows from the variable `name` for as long as the decorator runs.
pub fn stays_borrowed(name: &Ident, values: &[Expr]) -> bool {
    values.iter().any(|value| match ungroup(value) {
        Expr::Closure(_) => captures(value, name),
        Expr::Reference(borrow) => root(&borrow.expr) == Some(name),
        _ => false,
    })
}

/// Whether `ty` is written as an `Arc` or an `Rc`.
pub fn is_reference_counted(ty: &Type) -> bool {
    guesses::COUNTED_POINTERS.iter().any(|pointer| types::argument_of(ty, pointer).is_some())
}

/// A clone of the variable `name`. If there can be none, the error points at that name.
pub fn clone_of(name: &Ident) -> TokenStream {
    quote_spanned!(mixed_site_at(name.span())=> ::core::clone::Clone::clone(&#name))
}

/// Refuses `&self.field` among `values`, if the `receiver` is a `&mut`. rustc would too, but could
/// not say what to write.
pub fn refuse_borrow_of_mut_receiver(receiver: &Type, values: &[Expr]) -> syn::Result<()> {
    let Type::Reference(reference) = types::bare(receiver) else { return Ok(()) };
    if reference.mutability.is_none() {
        return Ok(());
    }
    for value in values {
        if let Expr::Reference(borrow) = ungroup(value)
            && let Expr::Field(field) = &*borrow.expr
            && matches!(ungroup(&field.base), Expr::Path(base) if base.path.is_ident("self"))
        {
            let field = display(field);
            let message = format!(
                "the body takes `&mut self`, so the decorator cannot borrow from it meanwhile: pass \
                 `{field}.clone()`, and if both must share the value, make the field an `Arc`"
            );
            return Err(Error::new_spanned(value, message));
        }
    }
    Ok(())
}
