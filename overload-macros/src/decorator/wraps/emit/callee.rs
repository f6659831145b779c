//! Names the form of a decorator that suits the wrapped function.
//!
//! | Written | For an async function |
//! |---|---|
//! | `module::d` | `module::d::for_async_fn` |
//! | `Type::d` | `Type::__overload_async_d` |
//! | `value.d` | `value.__overload_async_d` |

use crate::calls;
use crate::decorator::protocol::{async_member, async_sibling};
use crate::decorator::turbofish;
use crate::decorator::wraps::decorator_use::DecoratorCallee;
use crate::decorator::wraps::scope::WrappedParam;
use crate::syntax::spans::mixed_site_at;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{ExprPath, PathArguments, PathSegment};

/// The expression to call, in a sync or an async function that has `params`.
pub fn expression(
    support: &TokenStream,
    callee: &DecoratorCallee,
    is_async: bool,
    params: &[WrappedParam],
) -> TokenStream {
    match callee {
        DecoratorCallee::Path(path) => path_expression(support, path.clone(), is_async, params),
        DecoratorCallee::Method { owner, method } => {
            let mut method = method.clone();
            complete_turbofish(support, &mut method, is_async);
            if is_async {
                method.ident = async_sibling(&method.ident);
            }
            quote!(#owner.#method)
        }
    }
}

fn path_expression(
    support: &TokenStream,
    mut path: ExprPath,
    is_async: bool,
    params: &[WrappedParam],
) -> TokenStream {
    let is_associated = path.qself.is_some() || calls::is_associated(&path.path);
    let Some(last) = path.path.segments.last_mut() else { return TokenStream::new() };
    complete_turbofish(support, last, is_async);
    // A parameter with the decorator's name would shadow it. With this hygiene, the name sees the
    // user's items, but not their variables.
    if params.iter().any(|param| param.name == last.ident) {
        last.ident.set_span(mixed_site_at(last.ident.span()));
    }
    if is_async && is_associated {
        last.ident = async_sibling(&last.ident);
    } else if is_async {
        let ident = async_member(last.ident.span());
        let arguments = std::mem::take(&mut last.arguments);
        path.path.segments.push(PathSegment { ident, arguments });
    }
    path.into_token_stream()
}

fn complete_turbofish(support: &TokenStream, name: &mut PathSegment, is_async: bool) {
    if let PathArguments::AngleBracketed(list) = &mut name.arguments {
        turbofish::complete(support, list, is_async);
    }
}
