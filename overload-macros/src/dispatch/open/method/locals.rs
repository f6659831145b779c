//! The local variables that several pieces of a method's generated code share.

use crate::model::names;
use proc_macro2::Ident;
use syn::Type;
use syn::spanned::Spanned;

/// A `CallTarget`: a method as the table has it for the classes of one call.
pub fn target() -> Ident {
    names::local("target")
}

/// The `CallTarget` that a thunk passes the call on to.
pub fn next_target() -> Ident {
    names::local("next")
}

/// The `NextCall` of a symmetric method's `next_method!`.
pub fn next_call() -> Ident {
    names::local("next_call")
}

/// The function pointer that runs a `CallTarget`.
pub fn thunk() -> Ident {
    names::local("thunk")
}

/// The `Frame` of a method that calls `next_method!`: what it knows of the call that it is part of.
pub fn frame() -> Ident {
    names::local("frame")
}

/// The erased argument at `index` in a thunk. Errors about it point at the parameter's type `ty`.
pub fn argument(index: usize, ty: &Type) -> Ident {
    names::local_at(&format!("argument{index}"), ty.span())
}

/// The `At` that a thunk needs to take that argument. Its type tells the runtime the method's class.
pub fn key(index: usize, ty: &Type) -> Ident {
    names::local_at(&format!("at{index}"), ty.span())
}
