//! Gives the shape of the arguments to each bound on a cache's key: `A: CacheKey` becomes
//! `A: CacheKey<__Shape>`.
//!
//! Without the shape, no impl of those traits could treat `&str` and `String` differently.

use syn::visit_mut::{self, VisitMut};
use syn::{Expr, GenericArgument, PathArguments, Signature, TraitBound, parse_quote};

/// `CacheKey` is public. `KeyFor` means the runtime's trait only in a standard decorator.
pub fn add(sig: &mut Signature, is_standard: bool) {
    if is_standard {
        AddShape { trait_name: "KeyFor" }.visit_signature_mut(sig);
    }
    AddShape { trait_name: "CacheKey" }.visit_generics_mut(&mut sig.generics);
}

struct AddShape {
    trait_name: &'static str,
}

impl VisitMut for AddShape {
    fn visit_expr_mut(&mut self, _: &mut Expr) {}

    fn visit_trait_bound_mut(&mut self, bound: &mut TraitBound) {
        visit_mut::visit_trait_bound_mut(self, bound);
        let Some(last) = bound.path.segments.last_mut() else { return };
        if last.ident != self.trait_name {
            return;
        }
        if let PathArguments::AngleBracketed(list) = &mut last.arguments {
            // A type argument must stand before any `Name = Type`.
            let is_type =
                |argument: &&GenericArgument| matches!(argument, GenericArgument::Type(_));
            let position = list.args.iter().take_while(is_type).count();
            list.args.insert(position, parse_quote!(__Shape));
        } else {
            last.arguments = PathArguments::AngleBracketed(parse_quote!(<__Shape>));
        }
    }
}
