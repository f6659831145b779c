//! Telling which types of a signature are the wrapper.

use crate::syntax::print::display;
use crate::syntax::types;
use syn::{ItemImpl, Path, Type};

/// How a function gets a wrapper, and so how it hands on the target.
#[derive(Clone, Copy, PartialEq)]
pub enum Passing {
    Value,
    Shared,
    Mutable,
}

/// What the head of the `impl` says. The default serves a method that is seen without its block.
#[derive(Default)]
pub struct Wrapper {
    /// The trait being implemented.
    pub implements: Option<Path>,
    /// The wrapper's name. In a trait impl it is as good as `Self`: `impl Add<&Money> for &Money`.
    name: Option<String>,
    /// What `Self` is in `impl Trait for &Wrapper`.
    reference: Option<Passing>,
}

impl Wrapper {
    pub fn of(head: &ItemImpl) -> Self {
        let Some((path, _)) = &head.trait_ else { return Self::default() };
        let (reference, named) = split_reference(&head.self_ty);
        Self { implements: Some(path.clone()), name: Some(display(named)), reference }
    }

    /// `None` unless `ty` is the wrapper or a reference to it.
    pub fn passing(&self, ty: &Type) -> Option<Passing> {
        let (reference, named) = split_reference(ty);
        if is_self(named) {
            return Some(reference.or(self.reference).unwrap_or(Passing::Value));
        }
        (*self.name.as_ref()? == display(named)).then(|| reference.unwrap_or(Passing::Value))
    }

    /// How `ty` refers to `Self`, if it does. In `impl Trait for &Wrapper`, a `&Wrapper` is `Self` itself.
    pub fn reference_to_self(&self, ty: &Type) -> Option<Passing> {
        let ty = types::argument_of(ty, "Pin").unwrap_or(ty);
        let (reference, named) = split_reference(ty);
        reference
            .filter(|_| is_self(named) || self.reference.is_none() && self.passing(ty).is_some())
    }

    /// For `Pin<&mut Self>` and `Pin<&Self>`, the passing of what is pinned.
    pub fn pinned(&self, ty: &Type) -> Option<Passing> {
        let pointer = types::argument_of(ty, "Pin")?;
        self.passing(pointer).filter(|passing| *passing != Passing::Value)
    }
}

pub fn is_self(ty: &Type) -> bool {
    matches!(types::bare(ty), Type::Path(path) if path.qself.is_none() && path.path.is_ident("Self"))
}

pub fn split_reference(ty: &Type) -> (Option<Passing>, &Type) {
    match types::bare(ty) {
        Type::Reference(reference) => {
            let passing = reference.mutability.map_or(Passing::Shared, |_| Passing::Mutable);
            (Some(passing), types::bare(&reference.elem))
        }
        other => (None, other),
    }
}
