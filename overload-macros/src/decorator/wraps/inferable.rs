//! Writes a type of the signature for use in the body, where `impl Trait` is not allowed.

use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Type, parse_quote};

/// `ty` with `_` for each `impl Trait`.
pub fn inferable(ty: &Type) -> Type {
    let mut ty = ty.clone();
    ReplaceImplTrait.visit_type_mut(&mut ty);
    ty
}

struct ReplaceImplTrait;

impl VisitMut for ReplaceImplTrait {
    fn visit_expr_mut(&mut self, _: &mut Expr) {}

    fn visit_type_mut(&mut self, ty: &mut Type) {
        match ty {
            Type::ImplTrait(_) => *ty = parse_quote!(_),
            _ => visit_mut::visit_type_mut(self, ty),
        }
    }
}
