//! How a parameter is passed, as far as its syntax shows.

use crate::syntax::types;
use syn::Type;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PassMode {
    /// `&T`
    Shared,
    /// `&mut T`
    Exclusive,
    /// `T`
    Owned,
}

impl PassMode {
    pub fn of(ty: &Type) -> Self {
        match types::bare(ty) {
            Type::Reference(reference) if reference.mutability.is_some() => Self::Exclusive,
            Type::Reference(_) => Self::Shared,
            _ => Self::Owned,
        }
    }

    /// What a parameter of type `ty` passes: the `T` of `&T`, `&mut T` or `T`.
    pub fn passed_type(ty: &Type) -> &Type {
        match types::bare(ty) {
            Type::Reference(reference) => types::bare(&reference.elem),
            other => other,
        }
    }
}
