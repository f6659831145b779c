//! Decides whether a forwarded call names its generic arguments.

use super::wrapper::Wrapper;
use crate::model::Function;
use crate::syntax::walk::{Node, Step, walk_with_code};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;
use syn::{Expr, Type};

/// The `::<T, N>` for the call that `function` forwards to, if that needs one.
pub fn turbofish(function: &Function, wrapper: &Wrapper, span: Span) -> Option<TokenStream> {
    let generics = function.generic_arguments();
    if generics.is_empty() {
        return None;
    }
    // The target's function of a trait has the same generics as `function`. An inherent one may
    // have others, which a turbofish would not fit, so it gets one only if it could not infer them.
    let is_needed = wrapper.implements.is_some() || !signature_fixes_all_generics(function);
    is_needed.then(|| quote_spanned!(span=> ::<#(#generics),*>))
}

fn signature_fixes_all_generics(function: &Function) -> bool {
    let mut uninferred = function.generic_arguments();
    for param in function.params() {
        remove_inferred(&mut uninferred, (*param.ty).clone());
    }
    remove_inferred(&mut uninferred, function.output());
    uninferred.is_empty()
}

/// Removes from `names` the generic parameters that `ty` lets rustc infer.
fn remove_inferred(names: &mut Vec<&Ident>, mut ty: Type) {
    let mut remove = |path: &syn::Path| names.retain(|name| !path.is_ident(*name));
    walk_with_code(Node::Type(&mut ty), &mut |node| match node {
        Node::Type(Type::Path(part)) if part.qself.is_none() => {
            remove(&part.path);
            Step::Enter
        }
        // `<T as Trait>::Item` does not fix `T`, nor does `impl Into<T>`.
        Node::Type(Type::Path(_) | Type::ImplTrait(_)) => Step::Skip,
        // `[u8; N]` fixes `N`, but `[u8; N + 1]` does not.
        Node::Expr(length) => {
            if let Expr::Path(length) = length {
                remove(&length.path);
            }
            Step::Skip
        }
        _ => Step::Enter,
    });
}
