//! What an associated type can make of an overload's result, and so whether a plain call reaches it.

use crate::calls::param_types;
use crate::model::Function;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{GenericArgument, PathArguments, ReturnType, Signature, Type, TypeParamBound};

pub enum Output {
    Named(Type),
    Future(Type),
    Iterator(Type),
    /// Any other `impl Trait`, which only the overload's own signature can return.
    Opaque,
}

/// What the overloads behind one plain function return.
#[derive(Clone, Copy)]
pub enum Results {
    Named,
    /// There are futures, and each is declared to be `Send`.
    SendFutures,
    Any,
}

impl Results {
    /// With one more overload.
    pub fn and(self, output: &Output, promises_send: bool) -> Self {
        match (self, output) {
            (_, Output::Named(_)) => self,
            (Self::Named | Self::SendFutures, _) if promises_send => Self::SendFutures,
            _ => Self::Any,
        }
    }
}

impl Output {
    pub fn of(sig: &Signature) -> Self {
        let ty = match &sig.output {
            ReturnType::Type(_, ty) => (**ty).clone(),
            ReturnType::Default => Type::Verbatim(quote!(())),
        };
        if !mentions(&ty, "impl") {
            return if sig.asyncness.is_some() { Self::Future(ty) } else { Self::Named(ty) };
        }
        let (Type::ImplTrait(opaque), None) = (types::bare(&ty), sig.asyncness) else {
            return Self::Opaque;
        };
        // Auto traits show through an `impl Trait` by themselves.
        let mut traits = opaque.bounds.iter().filter_map(|bound| match bound {
            TypeParamBound::Trait(bound) => bound.path.segments.last(),
            _ => None,
        });
        let is_auto = |name: &Ident| name == "Send" || name == "Sync" || name == "Unpin";
        let mut next = || traits.find(|segment| !is_auto(&segment.ident));
        let (Some(bound), None) = (next(), next()) else { return Self::Opaque };
        let PathArguments::AngleBracketed(list) = &bound.arguments else { return Self::Opaque };
        match list.args.first() {
            Some(GenericArgument::AssocType(item)) if !mentions(&item.ty, "impl") => {
                match bound.ident.to_string().as_str() {
                    "Future" => Self::Future(item.ty.clone()),
                    "Iterator" => Self::Iterator(item.ty.clone()),
                    _ => Self::Opaque,
                }
            }
            _ => Self::Opaque,
        }
    }
}

/// Whether a function that is generic over all overloads could stand for this one. It cannot name
/// its result, or fix a generic that only a turbofish does.
pub fn suits_plain_call(function: &Function) -> bool {
    let Signature { inputs, output, .. } = &function.sig;
    let is_inferred = |name: &&Ident| {
        let bounds = bound_arguments(&function.sig);
        mentions(&quote!(#inputs #output #bounds), &name.to_string())
    };
    !is_opaque(function) && function.generic_arguments().iter().all(is_inferred)
}

pub fn is_opaque(function: &Function) -> bool {
    matches!(Output::of(&function.sig), Output::Opaque) || promises_not_to_borrow(function)
}

/// The `const` or `extern` that a function loses when a trait selects it, and why.
pub fn lost_qualifier(function: &Function) -> Option<(TokenStream, String)> {
    let (culprit, reason) = match (&function.sig.constness, &function.sig.abi) {
        (Some(constness), _) => (constness.to_token_stream(), "`const`: traits have no `const fn`"),
        (_, Some(abi)) => (abi.to_token_stream(), "`extern`: its callers are generic"),
        _ => return None,
    };
    let advice = "mark it `#[primary]`, which leaves the plain name to this function as it is";
    Some((culprit, format!("an overload that a trait selects cannot be {reason}\n{advice}")))
}

/// Whether an `impl Trait` result has `'static` or `use<>`, in a function that takes a reference.
fn promises_not_to_borrow(function: &Function) -> bool {
    let output = function.output();
    let Type::ImplTrait(opaque) = types::bare(&output) else { return false };
    let promises = opaque.bounds.iter().any(|bound| match bound {
        TypeParamBound::Lifetime(lifetime) => lifetime.ident == "static",
        TypeParamBound::PreciseCapture(capture) => capture.params.is_empty(),
        _ => false,
    });
    let params = || function.receiver_type().into_iter().chain(param_types(function));
    promises && params().any(|ty| types::borrows(&ty))
}

/// The bounds of the generics of `sig`, without the types that they bound.
fn bound_arguments(sig: &Signature) -> TokenStream {
    let inline = sig.generics.type_params().map(|param| &param.bounds);
    let predicates = sig.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let apart = predicates.filter_map(|predicate| match predicate {
        syn::WherePredicate::Type(predicate) => Some(&predicate.bounds),
        _ => None,
    });
    inline.chain(apart).map(ToTokens::to_token_stream).collect()
}
