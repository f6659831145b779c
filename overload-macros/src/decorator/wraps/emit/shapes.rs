//! Tells a decorator how the wrapped function passes each value. [`shape`] says why that is needed.
//!
//! ```text
//! fn f(&self, a: String, b: &mut u8)
//! // gives
//! PhantomData::<(Shared, (Owned, Unique), ())>
//! ```
//!
//! The three elements are the shapes of the receiver, of the arguments, and of a cache's key.

use crate::decorator::protocol::shape;
use crate::decorator::wraps::decorator_use::DecoratorUse;
use crate::model::Function;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::{Expr, Type};

/// A value whose type has the shapes for a call of `function` that `decorator` gets, and that gives
/// a `result`.
pub fn of_call(
    support: &TokenStream,
    function: &Function,
    result: &Type,
    decorator: &DecoratorUse,
) -> TokenStream {
    // With every lifetime named, it shows which arguments the result borrows from.
    let mut function = function.clone();
    function.set_output(result.clone());
    types::name_elided_lifetimes(&mut function.sig);
    let result_lifetimes = types::lifetimes(&function.output());

    let receiver = match function.receiver_type() {
        Some(ty) => shape(support, &ty, &result_lifetimes),
        None => quote!(()),
    };
    let params = function.params().map(|param| shape(support, &param.ty, &result_lifetimes));
    let shapes = quote!(#receiver, (#(#params,)*));

    let span = decorator.span();
    match decorator.args.iter().find(|arg| arg.has_keyword("key")) {
        Some(key) => {
            let key = key_shape(&key.value);
            quote_spanned!(span=> #support::shape::<#shapes, _>(#key))
        }
        None => quote_spanned!(span=> ::core::marker::PhantomData::<(#shapes, ())>),
    }
}

/// A value with the tuples of `key`, and a `0` for each element: `(name, user.id)` gives `(0, 0)`.
///
/// The macro cannot see the types of the elements. A cache's impls infer an integer type for each
/// `0`, which says whether that element is borrowed.
fn key_shape(key: &Expr) -> TokenStream {
    match key {
        Expr::Tuple(tuple) => {
            let elements = tuple.elems.iter().map(key_shape);
            quote!((#(#elements,)*))
        }
        Expr::Group(group) => key_shape(&group.expr),
        Expr::Paren(paren) => key_shape(&paren.expr),
        _ => quote!(0),
    }
}
