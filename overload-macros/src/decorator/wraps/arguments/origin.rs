//! The variable whose type says whether a decorator is a standard one or the user's.
//!
//! Some arguments are prepared only for a standard decorator, and a name does not prove that it is
//! one. So the prepared code passes this variable to the runtime, which picks an impl by its type.
//! rustc infers that type from the decorator's signature.

use crate::model::names;
use crate::syntax::tokens::mentions;
use proc_macro2::{Ident, Span};
use quote::ToTokens;

const NAME: &str = "origin";

/// The variable, with errors pointing at `span`.
pub fn variable(span: Span) -> Ident {
    names::local_at(NAME, span)
}

pub fn is_used_by(code: &impl ToTokens) -> bool {
    mentions(code, &names::local(NAME).to_string())
}
