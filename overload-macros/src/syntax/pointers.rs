//! Types that are written as a pointer, and the lifetime of a trait object behind one.
//!
//! `Box`, `Rc` and `Arc` are known by name alone, so each answer is a guess: see [`super::guesses`].

use super::guesses::is_one_of;
use super::spans::mixed_site_at;
use super::types::bare;
use super::walk::{Node, Step, walk};
use syn::spanned::Spanned;
use syn::{
    GenericArgument, Lifetime, PathArguments, Type, TypeParamBound, TypeParen, TypeTraitObject,
    token,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pointer {
    /// `&T`.
    Shared,
    /// `&mut T`.
    Exclusive,
    /// `Box<T>`.
    Boxed,
    /// `Rc<T>` or `Arc<T>`.
    Counted,
}

/// Splits a pointer type into its kind and its `T`.
pub fn pointee(ty: &Type) -> Option<(Pointer, &Type)> {
    let (pointer, path) = match bare(ty) {
        Type::Reference(reference) => {
            let is_mut = reference.mutability.is_some();
            let pointer = if is_mut { Pointer::Exclusive } else { Pointer::Shared };
            return Some((pointer, bare(&reference.elem)));
        }
        Type::Path(ty) if is_one_of(&ty.path, &["Box"]) => (Pointer::Boxed, &ty.path),
        Type::Path(ty) if is_one_of(&ty.path, &["Rc", "Arc"]) => (Pointer::Counted, &ty.path),
        _ => return None,
    };
    let PathArguments::AngleBracketed(arguments) = &path.segments.last()?.arguments else {
        return None;
    };
    match Vec::from_iter(&arguments.args)[..] {
        [GenericArgument::Type(contents)] => Some((pointer, bare(contents))),
        _ => None,
    }
}

/// The lifetime bound of the trait object that `ty` points to.
///
/// It is `Some(Some('a))` for `&(dyn T + 'a)`, `Some(None)` for `&dyn T`, and `None` for `&T`.
pub fn object_lifetime(ty: &Type) -> Option<Option<&Lifetime>> {
    let (_, Type::TraitObject(object)) = pointee(ty)? else { return None };
    Some(object.bounds.iter().find_map(|bound| match bound {
        TypeParamBound::Lifetime(lifetime) => Some(lifetime),
        _ => None,
    }))
}

/// Gives the outermost trait object in `ty` this lifetime, in place of any other.
pub fn set_object_lifetime(ty: &mut Type, lifetime: &str) {
    walk(Node::Type(ty), &mut |node| {
        let Node::Type(part) = node else { return Step::Enter };
        let Type::TraitObject(written) = bare(part) else { return Step::Enter };
        let span = mixed_site_at(written.span());
        let mut object = remove_lifetime(written);
        object.bounds.push(TypeParamBound::Lifetime(Lifetime::new(lifetime, span)));
        // Without the parentheses, `&dyn T + 'a` would not parse.
        *part = Type::Paren(TypeParen {
            attrs: Vec::new(),
            paren_token: token::Paren(span),
            elem: Box::new(Type::TraitObject(object)),
        });
        Step::Skip
    });
}

/// The trait object that `ty` points to, without its lifetime bound.
pub fn object_without_lifetime(ty: &Type) -> Option<TypeTraitObject> {
    let (_, Type::TraitObject(object)) = pointee(ty)? else { return None };
    Some(remove_lifetime(object))
}

fn remove_lifetime(object: &TypeTraitObject) -> TypeTraitObject {
    let traits = object.bounds.iter().filter(|bound| !matches!(bound, TypeParamBound::Lifetime(_)));
    TypeTraitObject { bounds: traits.cloned().collect(), ..object.clone() }
}
