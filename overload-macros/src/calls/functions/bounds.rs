//! Finds the bounds of a generic parameter, wherever they are written.

use crate::syntax::generics::mentioned;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::{
    GenericArgument, Generics, ParenthesizedGenericArguments, PathArguments, Type, TypeParamBound,
    WherePredicate, parse_quote,
};

/// Whether `ty` is the type parameter `name` and nothing more.
pub fn is_just(ty: &Type, name: &Ident) -> bool {
    matches!(types::bare(ty), Type::Path(path) if path.path.is_ident(name))
}

/// The bounds of `ty`, if it is a type parameter or an `impl Trait`.
pub fn bounds_of(generics: &Generics, ty: &Type) -> Vec<TypeParamBound> {
    if let Type::ImplTrait(anonymous) = types::bare(ty) {
        return anonymous.bounds.iter().cloned().collect();
    }
    let Some(param) = generics.type_params().find(|param| is_just(ty, &param.ident)) else {
        return Vec::new();
    };
    let mut bounds: Vec<TypeParamBound> = param.bounds.iter().cloned().collect();
    for predicate in generics.where_clause.iter().flat_map(|clause| &clause.predicates) {
        if let WherePredicate::Type(predicate) = predicate
            && is_just(&predicate.bounded_ty, &param.ident)
        {
            bounds.extend(predicate.bounds.iter().cloned());
        }
    }
    bounds
}

/// `tokens`, and the bounds of the generics that they mention, and so on. With `F: Fn(T)`, a
/// parameter of type `F` also decides `T`.
pub fn with_bounds(generics: &Generics, mut tokens: TokenStream) -> TokenStream {
    let mut seen = Vec::new();
    loop {
        let names = mentioned(generics, &tokens);
        let Some(name) = names.into_iter().find(|name| !seen.contains(name)) else {
            return tokens;
        };
        for bound in bounds_of(generics, &parse_quote!(#name)) {
            bound.to_tokens(&mut tokens);
        }
        seen.push(name);
    }
}

/// The `(A) -> R` of a bound such as `Fn(A) -> R` on `ty`.
pub fn signature_of_callable(
    generics: &Generics,
    ty: &Type,
) -> Option<ParenthesizedGenericArguments> {
    bounds_of(generics, ty).into_iter().find_map(|bound| {
        let TypeParamBound::Trait(bound) = bound else { return None };
        match &bound.path.segments.last()?.arguments {
            PathArguments::Parenthesized(signature) => Some(signature.clone()),
            _ => None,
        }
    })
}

/// The `T` of a bound `name<T>` or `name<Item = T>` on `ty`.
pub fn argument_of_bound(generics: &Generics, ty: &Type, name: &str) -> Option<Type> {
    bounds_of(generics, ty).into_iter().find_map(|bound| {
        let TypeParamBound::Trait(bound) = bound else { return None };
        let last = bound.path.segments.last().filter(|last| last.ident == name)?;
        let PathArguments::AngleBracketed(list) = &last.arguments else { return None };
        let argument = match list.args.first()? {
            GenericArgument::Type(argument) => argument,
            GenericArgument::AssocType(item) => &item.ty,
            _ => return None,
        };
        (!mentions(argument, "impl")).then(|| argument.clone())
    })
}
