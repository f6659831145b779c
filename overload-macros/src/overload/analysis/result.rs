//! Whether an associated type can name an overload's result, and so whether a selector can return it.

use crate::calls::param_types;
use crate::model::Function;
use crate::syntax::guesses::AUTO_TRAITS;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{
    GenericArgument, PathArguments, PathSegment, ReturnType, Signature, Type, TypeImplTrait,
    TypeParamBound, WherePredicate,
};

/// What one overload returns.
pub enum ResultKind {
    /// A type that has a name.
    Named(Type),
    /// The future of an `async fn`, or `impl Future`, with this output.
    Future(Type),
    /// `impl Iterator`, with these items.
    Iterator(Type),
    /// Any other `impl Trait`, which only the overload's own signature can return.
    Opaque,
}

impl ResultKind {
    pub fn of(sig: &Signature) -> Self {
        let ty = match &sig.output {
            ReturnType::Type(_, ty) => (**ty).clone(),
            ReturnType::Default => Type::Verbatim(quote!(())),
        };
        let is_async = sig.asyncness.is_some();
        if !mentions(&ty, "impl") {
            return if is_async { Self::Future(ty) } else { Self::Named(ty) };
        }
        match types::bare(&ty) {
            Type::ImplTrait(opaque) if !is_async => Self::of_impl_trait(opaque),
            _ => Self::Opaque,
        }
    }

    fn of_impl_trait(opaque: &TypeImplTrait) -> Self {
        let Some(bound) = only_trait(opaque) else { return Self::Opaque };
        let PathArguments::AngleBracketed(list) = &bound.arguments else { return Self::Opaque };
        let Some(GenericArgument::AssocType(item)) = list.args.first() else { return Self::Opaque };
        if mentions(&item.ty, "impl") {
            return Self::Opaque;
        }
        match bound.ident.to_string().as_str() {
            "Future" => Self::Future(item.ty.clone()),
            "Iterator" => Self::Iterator(item.ty.clone()),
            _ => Self::Opaque,
        }
    }
}

/// The trait of `opaque`, if it has just one. Auto traits do not count, as they show through an
/// `impl Trait` without being declared.
fn only_trait(opaque: &TypeImplTrait) -> Option<&PathSegment> {
    let traits = opaque.bounds.iter().filter_map(|bound| match bound {
        TypeParamBound::Trait(bound) => bound.path.segments.last(),
        _ => None,
    });
    let mut traits = traits.filter(|last| !AUTO_TRAITS.iter().any(|name| last.ident == name));
    let first = traits.next()?;
    traits.next().is_none().then_some(first)
}

/// What all the overloads behind the selector of a plain call return.
#[derive(Clone, Copy)]
pub enum SetResults {
    /// Each returns a type that has a name.
    Named,
    /// Some return futures, and each of those is declared to be `Send`.
    SendFutures,
    /// Any of them may return a future or an iterator.
    Any,
}

impl SetResults {
    /// What the set returns once it has one more overload.
    pub fn with(self, kind: &ResultKind, promises_send: bool) -> Self {
        match (self, kind) {
            (_, ResultKind::Named(_)) => self,
            (Self::Named | Self::SendFutures, _) if promises_send => Self::SendFutures,
            _ => Self::Any,
        }
    }
}

/// Whether the selector of a plain call could stand for `function`. A selector cannot return an
/// opaque result, or pass on a generic that only a turbofish can give.
pub fn suits_plain_selector(function: &Function) -> bool {
    let Signature { inputs, output, .. } = &function.sig;
    let is_inferred = |generic: &Ident| {
        let bounds = all_bounds(&function.sig);
        mentions(&quote!(#inputs #output #bounds), &generic.to_string())
    };
    !is_opaque(function) && function.generic_arguments().into_iter().all(is_inferred)
}

/// Whether only the signature of `function` itself can return its result.
pub fn is_opaque(function: &Function) -> bool {
    matches!(ResultKind::of(&function.sig), ResultKind::Opaque) || promises_not_to_borrow(function)
}

/// The `const` or `extern` that `function` would lose behind a selector, and the error for that.
pub fn lost_qualifier(function: &Function) -> Option<(TokenStream, String)> {
    let (culprit, reason) = if let Some(constness) = &function.sig.constness {
        (constness.to_token_stream(), "`const`: traits have no `const fn`")
    } else if let Some(abi) = &function.sig.abi {
        (abi.to_token_stream(), "`extern`: its callers are generic")
    } else {
        return None;
    };
    let advice = "mark it `#[primary]`, which leaves the plain name to this function as it is";
    Some((culprit, format!("an overload that a trait selects cannot be {reason}\n{advice}")))
}

/// Whether an `impl Trait` result has `'static` or `use<>`, in a function that takes a reference.
/// A selector's own `impl Trait` borrows from every argument, and would break that promise.
fn promises_not_to_borrow(function: &Function) -> bool {
    let output = function.output();
    let Type::ImplTrait(opaque) = types::bare(&output) else { return false };
    let has_promise = opaque.bounds.iter().any(|bound| match bound {
        TypeParamBound::Lifetime(lifetime) => lifetime.ident == "static",
        TypeParamBound::PreciseCapture(capture) => capture.params.is_empty(),
        _ => false,
    });
    if !has_promise {
        return false;
    }
    let mut inputs = function.receiver_type().into_iter().chain(param_types(function));
    inputs.any(|ty| types::borrows(&ty))
}

/// The bounds of the generics of `sig`, without the types that they bound. In `I: Iterator<Item = T>`
/// the bound lets rustc infer `T`, but says nothing of what `I` is.
fn all_bounds(sig: &Signature) -> TokenStream {
    let inline = sig.generics.type_params().map(|param| &param.bounds);
    let predicates = sig.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let in_where_clause = predicates.filter_map(|predicate| match predicate {
        WherePredicate::Type(predicate) => Some(&predicate.bounds),
        _ => None,
    });
    inline.chain(in_where_clause).map(ToTokens::to_token_stream).collect()
}
