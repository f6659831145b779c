//! Guesses from a parameter's syntax how a method takes its argument.
//!
//! The guess is a *hint*: a value of one of the types in the runtime's `raw/params/param_kind.rs`.
//! Its outer type says how the argument is passed, and the inner one what kind of class it has.
//! The runtime has rustc check each hint, so a wrong one is a compile error.
//!
//! | Parameter | Hint |
//! |---|---|
//! | `u32` | `Value(Concrete)` |
//! | `&str` | `Borrow(Str)` |
//! | `&mut dyn Shape` | `Borrow(Unsized)` |
//! | `Box<String>` | `Boxed(Concrete)` |
//! | `&Circle`, which may be an alias | `Borrow(Probe::<Circle>::CLASS)` |

use crate::dispatch::object::{Object, dyn_pointee};
use crate::dispatch::paths::Paths;
use crate::model::Function;
use crate::syntax::generics::rename_lifetimes;
use crate::syntax::guesses::{NOT_BOXES, is_one_of};
use crate::syntax::pointers::{self, Pointer};
use crate::syntax::types::bare;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Generics, Type};

/// A parameter of a method, whether or not its dispatcher dispatches on it.
pub struct Parameter {
    /// Its type, with lifetimes left to inference.
    pub ty: Type,
    /// The expression that tells the runtime how to make it from a dispatched argument.
    pub hint: TokenStream,
    /// What is known of the hint's type, such as `Borrow<_>`. If that were left open, rustc would
    /// guess it and then report a mismatch.
    pub outline: TokenStream,
    /// The kind of reference, if it is one that borrows the argument.
    pub borrows: Option<Pointer>,
    /// Whether it is known to be undispatched and of the declared type. Only a fallback can know that.
    pub is_passed_through: bool,
}

/// What to assume of a pointee that is only a name, as in `&Name`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Named {
    /// It is a method's own class: a concrete type, unless rustc finds an alias of something else.
    Class,
    /// It is the declared class, as in a fallback.
    Declared,
}

impl Parameter {
    /// `generics` declares the lifetimes to leave to inference.
    pub fn new(paths: &Paths, ty: &Type, generics: &Generics, named: Named) -> Self {
        let private = &paths.private;
        let mut ty = ty.clone();
        rename_lifetimes(&mut ty, generics, "'_");
        let Some((pointer, pointee)) = pointers::pointee(&ty) else {
            return Self::by_value(paths, ty);
        };
        let class = class_hint(paths, pointee, named);
        let (passing, borrows) = match pointer {
            Pointer::Boxed => (quote!(Boxed), None),
            Pointer::Counted => (quote!(Value), None),
            Pointer::Shared if is_static_reference(&ty) => (quote!(Value), None),
            Pointer::Shared | Pointer::Exclusive => (quote!(Borrow), Some(pointer)),
        };
        // `&mut dyn T` ties the object's lifetime to the reference's, which a reborrow could then
        // not shorten. `&mut (dyn T + '_)` has two lifetimes.
        if borrows.is_some() && pointers::object_lifetime(&ty).is_some_and(|bound| bound.is_none())
        {
            pointers::set_object_lifetime(&mut ty, "'_");
        }
        Self {
            ty,
            hint: quote!(#private::#passing(#class)),
            outline: quote!(#private::#passing<_>),
            borrows,
            is_passed_through: false,
        }
    }

    /// A parameter that is not written as a pointer. If it may be an alias of one, rustc is asked.
    fn by_value(paths: &Paths, ty: Type) -> Self {
        let private = &paths.private;
        let may_be_alias = match bare(&ty) {
            Type::Path(path) => !is_one_of(&path.path, &NOT_BOXES),
            Type::Macro(_) => true,
            _ => false,
        };
        if may_be_alias {
            let passing = paths.probe(&ty, quote!(HINT));
            let class = paths.probe(&ty, quote!(POINTEE));
            let hint = quote!(#private::with_class(#passing, #class));
            return Self { ty, hint, outline: quote!(_), borrows: None, is_passed_through: false };
        }
        let hint = quote!(#private::Value(#private::Concrete));
        Self {
            ty,
            hint,
            outline: quote!(#private::Value<_>),
            borrows: None,
            is_passed_through: false,
        }
    }

    /// One for each parameter of `function`, `self` included, after `concrete` has changed its type.
    pub fn all(paths: &Paths, function: &Function, concrete: &dyn Fn(&Type) -> Type) -> Vec<Self> {
        let parameter =
            |ty: &Type| Self::new(paths, &concrete(ty), &function.sig.generics, Named::Class);
        function.parameter_types().iter().map(parameter).collect()
    }
}

/// The inner part of the hint for a pointer to `pointee`.
fn class_hint(paths: &Paths, pointee: &Type, named: Named) -> TokenStream {
    let private = &paths.private;
    let is_boxed_object = matches!(dyn_pointee(pointee), Some((Pointer::Boxed, _)));
    let is_counted = matches!(pointers::pointee(pointee), Some((Pointer::Counted, _)));
    match pointee {
        Type::TraitObject(object) => Object::new(object).hint(paths),
        Type::Path(path) if is_one_of(&path.path, &["str"]) => quote!(#private::Str),
        Type::Slice(_) => quote!(#private::Unfit),
        // Dispatch looks inside a box of a trait object, so no argument has the box as its class.
        _ if is_boxed_object => quote!(#private::Unfit),
        _ if named == Named::Declared => quote!(#private::Unsized),
        _ if is_counted => quote!(#private::Pointing),
        Type::Path(path) if !is_one_of(&path.path, &NOT_BOXES) => {
            paths.probe(pointee, quote!(CLASS))
        }
        _ => quote!(#private::Concrete),
    }
}

/// Whether `ty` is `&dyn Trait`, with one trait and no lifetime in the object. By the language's rule for
/// that lifetime, a function with such a parameter cannot take the object for `'static`.
pub fn is_plain_object(ty: &Type) -> bool {
    let Some((Pointer::Shared, Type::TraitObject(object))) = pointers::pointee(ty) else {
        return false;
    };
    // Every argument is a `dyn Any` without an accessor.
    let is_any = Object::new(object).has_trait(|name| name == "Any");
    object.bounds.len() == 1 && !is_any && !is_static_reference(ty)
}

fn is_static_reference(ty: &Type) -> bool {
    let Type::Reference(reference) = bare(ty) else { return false };
    reference.lifetime.as_ref().is_some_and(|lifetime| lifetime.ident == "static")
}
