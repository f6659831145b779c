//! Refuses a function that cannot be called through a function pointer.

use crate::model::{Function, attributes};
use crate::syntax::print::display;
use crate::syntax::walk::{Node, Step, walk};
use syn::{Error, Signature, Type, TypeImplTrait};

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
    let mut first = None;
    walk(Node::Signature(&mut sig.clone()), &mut |node| {
        if let Node::Type(Type::ImplTrait(found)) = node {
            first.get_or_insert_with(|| found.clone());
        }
        Step::Enter
    });
    first
}
