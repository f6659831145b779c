//! The names of arguments in hidden functions, and the ways to hand one on.

use crate::dispatch::sealed::model::PassMode;
use crate::model::{Function, names};
use crate::syntax::spans::call_site_at;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Type, parse_quote};

/// What hidden functions call the parameter at `index` after `self`.
pub fn argument(index: usize) -> Ident {
    names::local(&format!("arg{index}"))
}

/// `value`, of type `ty`, as a shared reference.
pub fn shared(value: impl ToTokens, ty: &Type) -> TokenStream {
    if PassMode::of(ty) == PassMode::Owned { quote!(&#value) } else { quote!(&*#value) }
}

/// The type of [`shared`].
pub fn shared_type(ty: &Type) -> Type {
    match PassMode::passed_type(ty) {
        passed @ (Type::ImplTrait(_) | Type::TraitObject(_)) => parse_quote!(&(#passed)),
        _ if PassMode::of(ty) == PassMode::Shared => ty.clone(),
        passed => parse_quote!(&#passed),
    }
}

/// `value`, of type `ty`, such that a `&mut` can be used again afterwards.
pub fn reborrowed(value: impl ToTokens, ty: &Type) -> TokenStream {
    if PassMode::of(ty) == PassMode::Exclusive { quote!(&mut *#value) } else { quote!(#value) }
}

/// The `self` of `function` with its type, if it has one.
pub fn receiver(function: &Function) -> Option<(TokenStream, Type)> {
    Some((function.receiver()?.self_token.to_token_stream(), function.receiver_type()?))
}

/// The arguments of `function` from `self` on, each with its type. `names` are those after `self`.
pub fn typed_arguments(function: &Function, names: &[Ident]) -> Vec<(TokenStream, Type)> {
    let params = names.iter().zip(function.params());
    let others = params.map(|(name, param)| (quote!(#name), (*param.ty).clone()));
    receiver(function).into_iter().chain(others).collect()
}

/// The arguments of `function` from `self` on. `names` are those after `self`.
pub fn all_arguments(function: &Function, names: &[Ident]) -> Vec<TokenStream> {
    typed_arguments(function, names).into_iter().map(|(value, _)| value).collect()
}

/// `(args)` for a call whose errors are to show at `place`.
pub fn parenthesized(args: TokenStream, place: Span) -> Group {
    let mut group = Group::new(Delimiter::Parenthesis, args);
    group.set_span(call_site_at(place));
    group
}
