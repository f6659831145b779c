//! Makes the classes in the signature of a method `'static`, if it calls `next_method!`.
//!
//! The next method may rely on its argument's class being `'static`. That holds in a dispatched call.
//! But a method can also be called directly, and its `&dyn Shape` could then be a shape that borrows.
//! The runtime demands `'static` of what is passed on, so without this such a method would not compile.
//!
//! ```text
//! fn one(shape: &dyn Shape)
//! fn two(shape: &dyn Shape, log: &mut dyn Write)
//! // become
//! fn one(shape: &(dyn Shape + 'static))
//! fn two<'a, 'b>(
//!     shape: &'a StaticIf<{ is bit 0 of MASK set }, &'a dyn Shape, dyn Shape>,
//!     log: &'b mut StaticIf<{ is bit 1 of MASK set }, &'b mut dyn Write, dyn Write>,
//! )
//! ```

use super::site::Method;
use crate::dispatch::object::{dyn_pointee, make_object_static};
use crate::model::Function;
use crate::syntax::generics::make_static;
use crate::syntax::pointers::{self, Pointer};
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::quote;
use syn::Type;

/// Changes the signature of `function`. `mask` is a `u64` with a bit for each dispatched parameter.
pub fn make_classes_static(method: &Method, function: &mut Function, mask: &TokenStream) {
    make_static(&mut function.sig.generics);
    // A single parameter is dispatched. Of several, only the declaration knows which are.
    let has_several = function.sig.inputs.len() != 1;
    let has_objects = function.params().any(|param| object_may_borrow(&param.ty));
    // `StaticIf` repeats the parameter's type, and each copy of an elided lifetime would be a new one.
    if has_several && has_objects && !method.is_closure() {
        types::name_elided_lifetimes(&mut function.sig);
    }
    let output = function.output();
    let first_index = usize::from(function.receiver().is_some());
    for (position, param) in function.params_mut().enumerate() {
        if !object_may_borrow(&param.ty) {
            continue;
        }
        if has_several
            && let Some(ty) = static_if_dispatched(method, &param.ty, first_index + position, mask)
        {
            *param.ty = ty;
        } else {
            make_object_static(method.paths, &mut param.ty, &output);
        }
    }
}

/// Whether `ty` is a reference to a trait object that is not known to be `'static`.
fn object_may_borrow(ty: &Type) -> bool {
    let Some((Pointer::Shared | Pointer::Exclusive, object)) = dyn_pointee(ty) else {
        return false;
    };
    let is_any = object.has_trait(|name| name == "Any");
    let bound = pointers::object_lifetime(ty).flatten();
    let is_static = bound.is_some_and(|lifetime| lifetime.ident == "static");
    !is_any && !is_static
}

/// The reference `written`, to an object that is `'static` if bit `index` of `mask` is set.
fn static_if_dispatched(
    method: &Method,
    written: &Type,
    index: usize,
    mask: &TokenStream,
) -> Option<Type> {
    let Type::Reference(mut reference) = types::bare(written).clone() else { return None };
    let object = pointers::object_without_lifetime(written)?;
    let private = &method.paths.private;
    // A larger shift would overflow.
    let bit = index.min(63);
    let pointee = quote!(#private::StaticIf<{ #mask >> #bit & 1 == 1 }, #written, #object>);
    *reference.elem = syn::parse2(pointee.clone()).unwrap_or(Type::Verbatim(pointee));
    Some(Type::Reference(reference))
}
