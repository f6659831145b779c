//! A trait object as a class: `dyn Shape + Send` is the class `dyn Shape`, with an auto trait.

use super::paths::Paths;
use crate::syntax::guesses::{is_one_of, may_hide_a_lifetime};
use crate::syntax::pointers::{self, Pointer};
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Type, TypeParamBound, TypeTraitObject, parse_quote};

/// A trait object, with `Send` and `Sync` set apart, as they make no class of their own.
#[derive(Clone)]
pub struct Object {
    /// The object without `Send`, `Sync` and its lifetime. One that has no other trait, such as
    /// `dyn Send`, stays as it is written.
    pub bare: TypeTraitObject,
    pub is_send: bool,
    pub is_sync: bool,
}

impl Object {
    pub fn new(object: &TypeTraitObject) -> Self {
        let class_traits: Vec<&TypeParamBound> =
            object.bounds.iter().filter(|bound| is_class_trait(bound)).collect();
        if class_traits.is_empty() {
            let bounds = object.bounds.iter().cloned().collect();
            let bare = TypeTraitObject { bounds, ..object.clone() };
            return Self { bare, is_send: false, is_sync: false };
        }
        let bounds = class_traits.into_iter().cloned().collect();
        Self {
            bare: TypeTraitObject { bounds, ..object.clone() },
            is_send: object.bounds.iter().any(|bound| is_trait(bound, "Send")),
            is_sync: object.bounds.iter().any(|bound| is_trait(bound, "Sync")),
        }
    }

    /// Whether the last name of one of its traits passes `test`.
    pub fn has_trait(&self, test: impl Fn(&str) -> bool) -> bool {
        self.bare.bounds.iter().any(|bound| match bound {
            TypeParamBound::Trait(bound) => {
                bound.path.segments.last().is_some_and(|last| test(&last.ident.to_string()))
            }
            _ => false,
        })
    }

    /// The object with the real `Send` and `Sync`, whatever those names mean in the user's scope.
    pub fn marked(&self, paths: &Paths) -> TokenStream {
        let private = &paths.private;
        let bare = &self.bare;
        let send = self.is_send.then(|| quote!(+ #private::Send));
        let sync = self.is_sync.then(|| quote!(+ #private::Sync));
        quote!(#bare #send #sync)
    }

    /// A value that tells the runtime what kind of class this is.
    ///
    /// Its cast compiles only if the object has the same vtable with and without the auto traits.
    pub fn hint(&self, paths: &Paths) -> TokenStream {
        let private = &paths.private;
        if !self.is_send && !self.is_sync {
            return quote!(#private::Unsized);
        }
        let Self { bare, is_send, is_sync } = self;
        let marked = self.marked(paths);
        quote!(#private::with_auto_traits::<#marked, #bare, #is_send, #is_sync>(|__pointer| __pointer as _))
    }
}

fn is_trait(bound: &TypeParamBound, name: &str) -> bool {
    matches!(bound, TypeParamBound::Trait(bound) if is_one_of(&bound.path, &[name]))
}

fn is_class_trait(bound: &TypeParamBound) -> bool {
    matches!(bound, TypeParamBound::Trait(bound) if !is_one_of(&bound.path, &["Send", "Sync"]))
}

/// Splits a pointer to a trait object.
pub fn dyn_pointee(ty: &Type) -> Option<(Pointer, Object)> {
    match pointers::pointee(ty)? {
        (pointer, Type::TraitObject(object)) => Some((pointer, Object::new(object))),
        _ => None,
    }
}

/// Makes the trait object that the parameter type `ty` points to `'static`.
///
/// Writing `'static` gives the parameter a second lifetime, and then rustc no longer knows what an
/// elided lifetime in `output` means. So where `output` may borrow, the object becomes the argument
/// of an alias, where it is `'static` by default.
pub fn make_object_static(paths: &Paths, ty: &mut Type, output: &Type) {
    let may_borrow = may_hide_a_lifetime(output) || types::elides_lifetime(output);
    match (types::bare(ty).clone(), pointers::object_without_lifetime(ty)) {
        (Type::Reference(mut reference), Some(object)) if may_borrow => {
            let private = &paths.private;
            *reference.elem = parse_quote!(#private::Static<#object>);
            *ty = Type::Reference(reference);
        }
        _ => pointers::set_object_lifetime(ty, "'static"),
    }
}
