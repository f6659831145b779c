//! Reads off a signature which of its types are references, which trait impls cannot tell apart
//! from other `Clone` types. The runtime's `passing` module gives the shapes their meaning.

use crate::model::Function;
use crate::model::types::{self, EachLifetime, argument_of};
use proc_macro2::TokenStream;
use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{Lifetime, Type};

/// `(shape of the receiver, (shape of each parameter, ...))`.
pub fn of(function: &Function) -> TokenStream {
    let mut function = Function {
        attrs: Vec::new(),
        vis: syn::Visibility::Inherited,
        sig: function.sig.clone(),
        body: None,
    };
    types::name_elided_lifetimes(&mut function.sig);
    let mut returned = Vec::new();
    EachLifetime(&mut |lifetime| returned.push(lifetime.clone()))
        .visit_return_type_mut(&mut function.sig.output);

    let this = function.receiver_type().map_or_else(|| quote!(()), |ty| of_type(&ty, &returned));
    let params = function.params().map(|param| of_type(&param.ty, &returned));
    quote!((#this, (#(#params,)*)))
}

fn of_type(ty: &Type, returned: &[Lifetime]) -> TokenStream {
    let ty = types::bare(ty);
    if let Type::Tuple(tuple) = ty {
        let elements = tuple.elems.iter().map(|element| of_type(element, returned));
        return quote!((#(#elements,)*));
    }
    let (pinned, optional) = (argument_of(ty, "Pin"), argument_of(ty, "Option"));
    let Type::Reference(reference) = pinned.or(optional).unwrap_or(ty) else {
        return quote!([(); 0]);
    };
    let lifetime = reference.lifetime.as_ref();
    if reference.mutability.is_none() {
        let is_static = lifetime.is_some_and(|lifetime| lifetime.ident == "static");
        if is_static || pinned.is_some() { quote!([(); 0]) } else { quote!([(); 1]) }
    } else if lifetime.is_some_and(|lifetime| returned.contains(lifetime)) {
        quote!([(); 3])
    } else {
        quote!([(); 2])
    }
}
