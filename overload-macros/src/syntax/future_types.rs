//! Result types that are written as a future.

use super::tokens::mentions;
use super::types;
use syn::{GenericArgument, Path, PathArguments, Type, TypeParamBound};

/// The `T` of `impl Future<Output = T>`, of a pinned box of such a `dyn`, or of `BoxFuture<'_, T>`.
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

pub fn output(ty: &Type) -> Option<Type> {
    output_mut(&mut ty.clone()).cloned()
}

/// What an arrow makes of `result`. If its decorator wraps a future's work, it replaces only the output.
pub fn after_arrow(mut result: Type, arrow: Type, in_future: bool) -> Type {
    let Some(output) = output_mut(&mut result).filter(|_| in_future) else { return arrow };
    *output = arrow;
    result
}

/// Also an alias that shows no output, such as `Self::Future`.
pub fn looks_like_future(ty: &Type) -> bool {
    output(ty).is_some()
        || matches!(types::bare(ty), Type::Path(path) if ends_with(&path.path, "Future"))
}

/// A tuple, a reference, a primitive or one of the commonest types. Another name may be an alias.
pub fn is_surely_none(ty: &Type) -> bool {
    let Type::Path(path) = types::bare(ty) else {
        return !matches!(types::bare(ty), Type::ImplTrait(_) | Type::Macro(_));
    };
    path.path.segments.last().is_some_and(|last| {
        let name = last.ident.to_string();
        name.starts_with(char::is_lowercase)
            || ["Option", "Result", "String", "Vec"].contains(&&*name)
    })
}

/// A name that only rustc can tell from a future.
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
