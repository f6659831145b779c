//! Decides whether a forwarded call names its generic arguments.

use super::wrapper::Wrapper;
use crate::model::Function;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, TypeImplTrait, TypePath};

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
    let mut uninferred = Uninferred { names: function.generic_arguments() };
    for param in function.params() {
        uninferred.visit_type_mut(&mut param.ty.clone());
    }
    uninferred.visit_type_mut(&mut function.output());
    uninferred.names.is_empty()
}

/// The generic parameters that none of the visited types lets rustc infer.
struct Uninferred<'a> {
    names: Vec<&'a Ident>,
}

impl VisitMut for Uninferred<'_> {
    fn visit_type_path_mut(&mut self, ty: &mut TypePath) {
        // `<T as Trait>::Item` does not fix `T`.
        if ty.qself.is_none() {
            self.names.retain(|name| !ty.path.is_ident(*name));
            visit_mut::visit_type_path_mut(self, ty);
        }
    }

    // Nor does `impl Into<T>`.
    fn visit_type_impl_trait_mut(&mut self, _: &mut TypeImplTrait) {}

    // `[u8; N]` fixes `N`, but `[u8; N + 1]` does not.
    fn visit_expr_mut(&mut self, length: &mut Expr) {
        if let Expr::Path(length) = length {
            self.names.retain(|name| !length.path.is_ident(*name));
        }
    }
}
