//! What a call names: a free function, an associated one, or a method.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{AngleBracketedGenericArguments, ExprPath, Path, PathArguments};

/// What a call names, without its turbofish.
pub enum Callee {
    /// `path::f`
    Free(TokenStream),
    /// `Type::f` or `<t>::f`: what stands before the name, with its `::`, and the name.
    Associated(TokenStream, Ident),
    /// `receiver.f`: what stands before the name, with its `.`, and the name.
    Method(TokenStream, Ident),
}

/// Whether `path` is `Type::f` rather than `f` or `module::f`. A macro cannot resolve names, so
/// it takes a segment with a capital letter or a generic argument for a type.
pub fn is_associated(path: &Path) -> bool {
    path.segments.iter().rev().nth(1).is_some_and(|parent| {
        let name = parent.ident.unraw().to_string();
        name.trim_start_matches('_').starts_with(char::is_uppercase) || !parent.arguments.is_none()
    })
}

/// What `path` names, and its turbofish.
pub fn split_path(mut path: ExprPath) -> (Callee, Option<AngleBracketedGenericArguments>) {
    let arguments = path.path.segments.last_mut().map(|last| std::mem::take(&mut last.arguments));
    let turbofish = match arguments {
        Some(PathArguments::AngleBracketed(list)) => Some(list),
        _ => None,
    };
    let is_in_type = is_associated(&path.path) || path.qself.is_some();
    let mut tokens: Vec<TokenTree> = path.to_token_stream().into_iter().collect();
    match tokens.pop() {
        Some(TokenTree::Ident(name)) if is_in_type => {
            (Callee::Associated(tokens.into_iter().collect(), name), turbofish)
        }
        _ => (Callee::Free(path.into_token_stream()), turbofish),
    }
}
