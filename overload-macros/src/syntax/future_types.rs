//! Result types that are written as a future.
//!
//! Futures are known by name alone, so each answer is a guess: see [`super::guesses`].

use super::guesses::{NOT_FUTURES, is_one_of};
use super::tokens::mentions;
use super::types;
use syn::{GenericArgument, Path, PathArguments, Type, TypeParamBound};

/// The part of `ty` that [`output`] returns.
fn output_mut(ty: &mut Type) -> Option<&mut Type> {
    let bounds = match ty {
        Type::Group(group) => return output_mut(&mut group.elem),
        Type::Paren(paren) => return output_mut(&mut paren.elem),
        Type::ImplTrait(opaque) => &mut opaque.bounds,
        Type::TraitObject(object) => &mut object.bounds,
        Type::Path(path) => {
            let is_pointer = ends_with(&path.path, "Pin") || ends_with(&path.path, "Box");
            if !is_pointer && !ends_with(&path.path, "BoxFuture") {
                return None;
            }
            let Some(GenericArgument::Type(inner)) = last_argument(&mut path.path) else {
                return None;
            };
            return if is_pointer { output_mut(inner) } else { Some(inner) };
        }
        _ => return None,
    };
    bounds.iter_mut().find_map(|bound| match bound {
        TypeParamBound::Trait(bound) if ends_with(&bound.path, "Future") => {
            match last_argument(&mut bound.path)? {
                GenericArgument::AssocType(output) => Some(&mut output.ty),
                _ => None,
            }
        }
        _ => None,
    })
}

/// The `T` of `impl Future<Output = T>`, of a pinned box of such a `dyn`, or of `BoxFuture<'_, T>`.
pub fn output(ty: &Type) -> Option<Type> {
    output_mut(&mut ty.clone()).cloned()
}

/// The result type that `#[wraps(decorator -> arrow)]` makes of `result`.
///
/// If the decorator runs `in_future`, the function still returns a future, so `arrow` replaces only
/// that future's output.
pub fn after_arrow(mut result: Type, arrow: Type, in_future: bool) -> Type {
    match output_mut(&mut result) {
        Some(output) if in_future => {
            *output = arrow;
            result
        }
        _ => arrow,
    }
}

/// Whether `ty` has an [`output`], or is named like a future that shows none, as `Self::Future` is.
pub fn looks_like_future(ty: &Type) -> bool {
    output(ty).is_some()
        || matches!(types::bare(ty), Type::Path(path) if ends_with(&path.path, "Future"))
}

/// Whether `ty` is sure to be no future: a tuple, a reference, a primitive or one of the commonest
/// types. Any other name may be an alias of one.
pub fn is_surely_none(ty: &Type) -> bool {
    match types::bare(ty) {
        Type::Path(path) => {
            let Some(last) = path.path.segments.last() else { return false };
            let is_primitive = last.ident.to_string().starts_with(char::is_lowercase);
            is_primitive || is_one_of(&path.path, &NOT_FUTURES)
        }
        Type::ImplTrait(_) | Type::Macro(_) => false,
        _ => true,
    }
}

/// Whether `ty` is a name that only rustc can tell from a future.
pub fn may_be_alias(ty: &Type) -> bool {
    !is_surely_none(ty) && !mentions(ty, "impl")
}

fn ends_with(path: &Path, suffix: &str) -> bool {
    path.segments.last().is_some_and(|last| last.ident.to_string().ends_with(suffix))
}

fn last_argument(path: &mut Path) -> Option<&mut GenericArgument> {
    match &mut path.segments.last_mut()?.arguments {
        PathArguments::AngleBracketed(list) => list.args.last_mut(),
        _ => None,
    }
}
