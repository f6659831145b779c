//! Tells which types of a signature are the wrapper, and how they pass it.

use crate::syntax::print::display;
use crate::syntax::{guesses, types};
use syn::{GenericArgument, ItemImpl, Path, PathArguments, Type};

/// How a function gets a wrapper, and so how it passes the target on.
#[derive(Clone, Copy, PartialEq)]
pub enum Passing {
    Value,
    Shared,
    Mutable,
}

/// What the head of a trait impl says of the wrapper. The default, which knows it only as `Self`,
/// serves an inherent `impl`, and a method that is seen without its block.
#[derive(Default)]
pub struct Wrapper {
    /// The trait being implemented.
    pub implements: Option<Path>,
    /// The wrapper's type without any `&`, printed. A trait impl may write that in place of `Self`,
    /// as in `impl Add<&Money> for &Money`.
    name: Option<String>,
    /// The kind of reference that `Self` is in `impl Trait for &Wrapper`.
    self_reference: Option<Passing>,
}

impl Wrapper {
    pub fn of(head: &ItemImpl) -> Self {
        let Some((path, _)) = &head.trait_ else { return Self::default() };
        Self {
            implements: Some(path.clone()),
            name: Some(display(without_reference(&head.self_ty))),
            self_reference: reference_kind(&head.self_ty),
        }
    }

    /// The wrapper for a signature that the trait wrote. There its name does not stand for `Self`,
    /// so the target's method takes the wrapper too.
    pub fn only_as_self(head: &ItemImpl) -> Self {
        Self { name: None, ..Self::of(head) }
    }

    /// Whether the trait is one such as `PartialEq<Wrapper>`.
    pub fn is_argument_of_trait(&self) -> bool {
        self.implements.iter().flat_map(type_arguments).any(|ty| self.passing(ty).is_some())
    }

    /// How `ty` passes the wrapper. `None` unless `ty` is the wrapper or a reference to it.
    pub fn passing(&self, ty: &Type) -> Option<Passing> {
        let reference = reference_kind(ty);
        let referent = without_reference(ty);
        if is_self_type(referent) {
            return Some(reference.or(self.self_reference).unwrap_or(Passing::Value));
        }
        let is_wrapper = *self.name.as_ref()? == display(referent);
        is_wrapper.then(|| reference.unwrap_or(Passing::Value))
    }

    /// The kind of reference, if `ty` is one to `Self`, pinned or not.
    pub fn reference_to_self(&self, ty: &Type) -> Option<Passing> {
        let ty = types::argument_of(ty, "Pin").unwrap_or(ty);
        let reference = reference_kind(ty)?;
        // In `impl Trait for &Wrapper`, a `&Wrapper` is `Self` itself, and no reference to it.
        let names_self = self.self_reference.is_none() && self.passing(ty).is_some();
        (is_self_type(without_reference(ty)) || names_self).then_some(reference)
    }

    /// The kind of reference, if `ty` is a pinned one to the wrapper, such as `Pin<&mut Self>`.
    pub fn pinned_passing(&self, ty: &Type) -> Option<Passing> {
        let pointer = types::argument_of(ty, "Pin")?;
        self.passing(pointer).filter(|passing| *passing != Passing::Value)
    }
}

/// A result with one wrapper in it, which can be made of the target's result.
#[derive(Clone, Copy)]
pub enum SelfResult {
    /// `Self`.
    Bare,
    /// `Option<Self>` or `Result<Self, E>`.
    Mapped,
}

impl SelfResult {
    pub fn of(output: &Type) -> Option<Self> {
        if is_self_type(output) {
            return Some(Self::Bare);
        }
        let arguments = types::type_arguments(output, "Option");
        let arguments = arguments.or_else(|| types::type_arguments(output, "Result"))?;
        let (first, others) = arguments.split_first()?;
        (is_self_type(first) && !others.iter().any(|ty| is_self_type(ty))).then_some(Self::Mapped)
    }
}

pub fn is_self_type(ty: &Type) -> bool {
    let Type::Path(path) = types::bare(ty) else { return false };
    path.qself.is_none() && path.path.is_ident("Self")
}

pub fn is_reference(ty: &Type) -> bool {
    reference_kind(ty).is_some()
}

/// `T` for `&T`, `&mut T` and `T`.
pub fn without_reference(ty: &Type) -> &Type {
    match types::bare(ty) {
        Type::Reference(reference) => types::bare(&reference.elem),
        other => other,
    }
}

fn reference_kind(ty: &Type) -> Option<Passing> {
    match types::bare(ty) {
        Type::Reference(reference) if reference.mutability.is_some() => Some(Passing::Mutable),
        Type::Reference(_) => Some(Passing::Shared),
        _ => None,
    }
}

/// The types between the angle brackets of any segment of `path`.
pub fn type_arguments(path: &Path) -> impl Iterator<Item = &Type> {
    let lists = path.segments.iter().filter_map(|segment| match &segment.arguments {
        PathArguments::AngleBracketed(list) => Some(&list.args),
        _ => None,
    });
    lists.flatten().filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    })
}

/// The `T` of `&T`, `Box<T>`, `Rc<T>` or `Arc<T>`.
pub fn pointee(ty: &Type) -> Option<&Type> {
    if let Type::Reference(_) = types::bare(ty) {
        return Some(without_reference(ty));
    }
    guesses::split_owning_pointer(ty).map(|(_, pointee)| pointee)
}

pub fn is_object(ty: &Type) -> bool {
    matches!(types::bare(ty), Type::TraitObject(_))
}
