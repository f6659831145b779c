//! Writing a type of the signature inside the body, where `impl Trait` is not allowed.

use syn::visit_mut::{self, VisitMut};
use syn::{Type, parse_quote};

/// `ty` with `_` for each `impl Trait`.
pub fn inferable(ty: &Type) -> Type {
    struct Infer;
    impl VisitMut for Infer {
        fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

        fn visit_type_mut(&mut self, ty: &mut Type) {
            match ty {
                Type::ImplTrait(_) => *ty = parse_quote!(_),
                _ => visit_mut::visit_type_mut(self, ty),
            }
        }
    }
    let mut ty = ty.clone();
    Infer.visit_type_mut(&mut ty);
    ty
}
