//! The variables that a decorator's arguments can read, and what becomes of each when the call is
//! made.

use crate::decorator::wraps::scope::WrappedParam;
use crate::model::reading::{names_read, reads, root};
use crate::syntax::{guesses, types};
use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::{Expr, Type};

/// How a variable gets into the call, as far as its written type shows.
#[derive(Clone, Copy, PartialEq)]
pub enum Transfer {
    /// A `&T` is copied, and a borrow through it may outlast the variable.
    SharedReference,
    /// A primitive is copied.
    Copied,
    /// Anything else may move, and cannot be read afterwards.
    Moved,
}

impl Transfer {
    pub fn of(ty: &Type) -> Self {
        match types::bare(ty) {
            Type::Reference(reference) if reference.mutability.is_none() => Self::SharedReference,
            Type::Path(path) if guesses::is_copy_primitive(&path.path) => Self::Copied,
            _ => Self::Moved,
        }
    }
}

struct Variable {
    name: Ident,
    transfer: Transfer,
    /// See [`WrappedParam::stays`].
    stays: bool,
}

pub struct Variables(Vec<Variable>);

impl Variables {
    /// The receiver, the parameters, and the names in their patterns that `expressions` read.
    pub fn new(
        receiver: Option<&Type>,
        params: &[WrappedParam],
        expressions: &TokenStream,
    ) -> Self {
        let mut variables = Vec::new();
        if let Some(ty) = receiver {
            variables.push(Variable {
                name: self_name(),
                transfer: Transfer::of(ty),
                stays: false,
            });
        }
        for WrappedParam { name, written, stays, .. } in params {
            let transfer = Transfer::of(&written.ty);
            variables.push(Variable { name: name.clone(), transfer, stays: *stays });
            for part in names_read(&written.pat, expressions) {
                if part != *name {
                    variables.push(Variable {
                        name: part,
                        transfer: Transfer::Moved,
                        stays: false,
                    });
                }
            }
        }
        Self(variables)
    }

    /// If `place` is one of the variables, or a place in one such as `user.id`: how that is
    /// transferred.
    pub fn transfer_of(&self, place: &Expr) -> Option<Transfer> {
        let root = root(place)?;
        self.0.iter().find(|variable| variable.name == *root).map(|variable| variable.transfer)
    }

    /// Whether `place` is, or lies in, a variable that the call needs.
    pub fn goes_into_call(&self, place: &Expr) -> bool {
        self.0.iter().any(|variable| !variable.stays && root(place) == Some(&variable.name))
    }

    pub fn any_is_read_by(&self, value: &Expr) -> bool {
        let code = value.to_token_stream();
        self.0.iter().any(|variable| reads(&code, &variable.name))
    }

    pub fn any_moved_is_read_by(&self, value: &Expr) -> bool {
        let code = value.to_token_stream();
        let mut moved = self.0.iter().filter(|variable| variable.transfer == Transfer::Moved);
        moved.any(|variable| reads(&code, &variable.name))
    }
}

/// `self`, to compare names with.
pub fn self_name() -> Ident {
    Ident::new("self", Span::call_site())
}
