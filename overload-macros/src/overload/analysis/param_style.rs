//! How a parameter takes its argument, as far as its tokens tell. That decides which coercions `call!`
//! tries. The runtime's `binding/coercion.rs` has a type for each style, and gives it its meaning.

use super::standalone::StandaloneSignature;
use crate::calls::signature_of_callable;
use crate::syntax::guesses;
use crate::syntax::print::display;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{Type, TypeReference, TypeTraitObject};

pub enum ParamStyle<'a> {
    /// Any type that has none of the other styles.
    Concrete,
    /// `T` or `impl Trait`, which takes any argument as it is.
    Generic,
    /// `&T`, which takes a reference without dereferencing it.
    GenericReference,
    /// A function pointer, or a generic with an `Fn` bound, with so many parameters.
    Callable(usize),
    /// A pointer to a trait object.
    Object(Pointer<'a>, &'a TypeTraitObject),
}

pub enum Pointer<'a> {
    Reference(&'a TypeReference),
    /// `Box`, `Rc` or `Arc`.
    Owning(&'a Ident),
}

impl ParamStyle<'_> {
    /// The runtime's type for this style, at `position` among the parameters of the overload `tag`.
    pub fn to_runtime_type(&self, private: &Ident, tag: &Ident, position: usize) -> TokenStream {
        match self {
            Self::Concrete => quote!(#private::Concrete),
            Self::Generic => quote!(#private::Whole),
            Self::GenericReference => quote!(#private::Bare),
            Self::Callable(arity) => quote!(#private::Callable<#arity>),
            Self::Object(..) => quote!(#private::Object<#tag, #position>),
        }
    }
}

impl StandaloneSignature<'_> {
    /// The style of the parameter at `position`, or of its items if it is variadic.
    pub fn param_style(&self, position: usize) -> ParamStyle<'_> {
        let ty = types::bare(self.item_type(&self.written_params, position));
        if let Some(signature) = signature_of_callable(&self.generics, ty) {
            return ParamStyle::Callable(signature.inputs.len());
        }
        if let Type::FnPtr(function) = ty {
            return ParamStyle::Callable(function.inputs.len());
        }
        if self.is_generic_type(ty) {
            return ParamStyle::Generic;
        }
        let Some((pointer, pointee)) = split_pointer(ty) else { return ParamStyle::Concrete };
        match (pointer, types::bare(pointee)) {
            // The object's arguments could hide a lifetime, which rustc refuses in the bound that
            // the impl of `Unsizes` makes of it.
            (_, Type::TraitObject(object))
                if self.reveals_lifetimes && display(object).contains('<') =>
            {
                ParamStyle::Concrete
            }
            (pointer, Type::TraitObject(object)) => ParamStyle::Object(pointer, object),
            (Pointer::Reference(_), pointee) if self.is_generic_type(pointee) => {
                ParamStyle::GenericReference
            }
            _ => ParamStyle::Concrete,
        }
    }

    /// Whether `ty` is a type parameter, or an associated type of one. A trait's `Self` is neither.
    pub(super) fn is_generic_type(&self, ty: &Type) -> bool {
        let Type::Path(path) = ty else { return false };
        if self.owner.is_some_and(|owner| display(&owner.ty) == display(ty)) {
            return false;
        }
        let first = path.path.segments.first().map(|segment| &segment.ident);
        path.qself.is_some() || self.generics.type_params().any(|param| Some(&param.ident) == first)
    }
}

/// The kind of pointer that `ty` is, and what it points to.
fn split_pointer(ty: &Type) -> Option<(Pointer<'_>, &Type)> {
    if let Type::Reference(reference) = ty {
        return Some((Pointer::Reference(reference), &reference.elem));
    }
    let (name, pointee) = guesses::split_owning_pointer(ty)?;
    Some((Pointer::Owning(name), pointee))
}
