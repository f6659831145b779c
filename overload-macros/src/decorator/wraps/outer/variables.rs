//! The names that `#[outer]` parameters bind, with their types as far as the signature shows them.

use crate::model::reading::only_what_is_read;
use crate::model::{Function, names};
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::Ident;
use quote::ToTokens;
use syn::{Pat, PatType, Type, parse_quote};

#[derive(Clone)]
pub struct OuterVariable {
    pub name: Ident,
    /// `_` for a part of a pattern whose type is not written.
    pub ty: Type,
}

/// The variables of the parameters at `positions`. Each loses its `mut`, which would be unused: the
/// decorators' arguments see a binding of their own.
pub fn take_variables(function: &mut Function, positions: &[usize]) -> Vec<OuterVariable> {
    let mut variables = Vec::new();
    for (position, param) in function.params_mut().enumerate() {
        if !positions.contains(&position) {
            continue;
        }
        let (without_mut, bound) = only_what_is_read(&param.pat, &param.pat.to_token_stream());
        for name in bound.iter().filter(|name| !is_unit_struct(name, param)) {
            let ty = type_of(name, &param.pat, &param.ty).cloned();
            let ty = ty.unwrap_or_else(|| parse_quote!(_));
            variables.push(OuterVariable { name: name.clone(), ty });
        }
        // The `mut` of `ref mut` decides a type.
        if !mentions(&param.pat, "ref") {
            *param.pat = without_mut;
        }
    }
    variables
}

/// Whether `name` in the pattern of `param` looks like a unit struct, which binds nothing.
fn is_unit_struct(name: &Ident, param: &PatType) -> bool {
    let name = name.to_string();
    let is_part = names::binding(&param.pat).is_none();
    name.starts_with(char::is_uppercase) && (is_part || mentions(&param.ty, &name))
}

/// The type of `name` in a `pattern` of the type `ty`, if it is the whole or an element of a tuple.
fn type_of<'a>(name: &Ident, pattern: &Pat, ty: &'a Type) -> Option<&'a Type> {
    match (pattern, types::bare(ty)) {
        (Pat::Tuple(patterns), Type::Tuple(tuple)) if patterns.elems.len() == tuple.elems.len() => {
            let mut elements = patterns.elems.iter().zip(&tuple.elems);
            elements.find_map(|(pattern, ty)| type_of(name, pattern, ty))
        }
        _ => (names::takes_whole(pattern) && names::binding(pattern) == Some(name)).then_some(ty),
    }
}
