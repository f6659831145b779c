//! The variables that the arguments of a decorator can read, and what becomes of each at the call.

use crate::decorator::wraps::scope::Param;
use crate::model::reading::{names_read, reads, root};
use crate::syntax::types;
use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::{Expr, Type};

#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    /// A `&T`: a borrow through it may outlast the variable.
    Shared,
    /// A primitive.
    Copied,
    /// Anything else, which may move into the call.
    Moved,
}

impl Fate {
    fn of(ty: &Type) -> Self {
        const PRIMITIVES: &str =
            "bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";
        let is_primitive = |name: &Ident| PRIMITIVES.split(' ').any(|primitive| name == primitive);
        match types::bare(ty) {
            Type::Reference(reference) if reference.mutability.is_none() => Self::Shared,
            Type::Path(path) if path.path.get_ident().is_some_and(is_primitive) => Self::Copied,
            _ => Self::Moved,
        }
    }
}

pub struct Variables(Vec<(Ident, Fate)>);

impl Variables {
    /// The receiver, the parameters, and the parts of their patterns that `code` reads.
    pub fn new(receiver: Option<&Type>, params: &[Param], code: &TokenStream) -> Self {
        let mut variables = Vec::from_iter(receiver.map(|ty| (this(), Fate::of(ty))));
        for Param { name, written, .. } in params {
            variables.push((name.clone(), Fate::of(&written.ty)));
            let parts = names_read(&written.pat, code).into_iter();
            variables.extend(parts.filter(|part| part != name).map(|part| (part, Fate::Moved)));
        }
        Self(variables)
    }

    /// The fate of the variable that `place` starts from.
    pub fn fate(&self, place: &Expr) -> Option<Fate> {
        self.0.iter().find(|(name, _)| root(place) == Some(name)).map(|(_, fate)| *fate)
    }

    pub fn are_read_by(&self, value: &Expr) -> bool {
        self.0.iter().any(|(name, _)| reads(&value.to_token_stream(), name))
    }

    pub fn one_that_moves_is_read_by(&self, value: &Expr) -> bool {
        let code = value.to_token_stream();
        self.0.iter().any(|(name, fate)| *fate == Fate::Moved && reads(&code, name))
    }
}

pub fn this() -> Ident {
    Ident::new("self", Span::call_site())
}
