//! Refuses a function that cannot be called through a function pointer.

use crate::model::{Function, attributes};
use crate::syntax::print::display;
use syn::visit_mut::VisitMut;
use syn::{Error, Signature, TypeImplTrait};

/// `noun` is what the message calls `function`.
pub fn check_erasable(function: &Function, noun: &str) -> syn::Result<()> {
    if let Some(found) = first_impl_trait(&function.sig) {
        let bounds = display(&found.bounds);
        let message = format!(
            "a {noun} cannot have `impl Trait` in its signature, as all methods share one: use `&dyn {bounds}` or `Box<dyn {bounds}>`"
        );
        return Err(Error::new_spanned(found, message));
    }
    if let Some(attr) = attributes::find(&function.attrs, "track_caller")
        && function.body.is_some()
    {
        let message = "`#[track_caller]` cannot work here: this body is called through a function pointer, which does not pass the caller on";
        return Err(Error::new_spanned(attr, message));
    }
    Ok(())
}

fn first_impl_trait(sig: &Signature) -> Option<TypeImplTrait> {
    struct Search {
        first: Option<TypeImplTrait>,
    }
    impl VisitMut for Search {
        fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

        fn visit_type_impl_trait_mut(&mut self, found: &mut TypeImplTrait) {
            self.first.get_or_insert_with(|| found.clone());
        }
    }
    let mut search = Search { first: None };
    search.visit_signature_mut(&mut sig.clone());
    search.first
}
