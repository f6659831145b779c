//! The back end of open dispatch, which looks a method up in a table at run time.
//!
//! Each layer uses only those above it.
//!
//! | Layer | Job |
//! |---|---|
//! | `param_kind` | what the syntax of a method's parameter suggests about its type |
//! | `method` | `#[register]` and `add_method!` |
//! | `declaration` | a dispatcher's function, and the hidden items that hold its table |
//! | `block` | an `impl` that has the attribute itself |
//! | `apply_table` | the table that `apply` looks an overload up in |

pub mod apply_table;
mod block;
mod declaration;
pub mod method;
mod param_kind;

use super::front::declaration_options::DeclarationOptions;
use crate::model::{Context, Item};
use declaration::{Expansion, Location};
use proc_macro2::TokenStream;
use quote::quote;

/// Expands `#[singledispatch]` or `#[multidispatch]` without `sealed`.
pub fn expand(
    context: &mut Context,
    options: DeclarationOptions,
    item: Item,
) -> syn::Result<TokenStream> {
    match item {
        Item::Function(function) => {
            let location =
                if function.is_surely_associated() { Location::UnseenImpl } else { Location::Free };
            let Expansion { public_function, hidden, impls } =
                declaration::expand(context, options, function, &location)?;
            Ok(quote!(#hidden #impls #public_function))
        }
        Item::Impl(block) => Ok(block::expand(context, options, block)),
        other => {
            let arity = options.arity;
            Err(other.error(format!("`#[{arity}]` goes on a function or an `impl` block")))
        }
    }
}
