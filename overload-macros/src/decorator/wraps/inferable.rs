//! Writes a type of the signature for use in the body, where `impl Trait` is not allowed.

use crate::syntax::walk::{Node, for_each_type};
use syn::{Type, parse_quote};

/// `ty` with `_` for each `impl Trait`.
pub fn inferable(ty: &Type) -> Type {
    let mut ty = ty.clone();
    for_each_type(Node::Type(&mut ty), &mut |part| {
        if let Type::ImplTrait(_) = part {
            *part = parse_quote!(_);
        }
    });
    ty
}
