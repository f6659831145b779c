//! Packs a decorator's own parameters, those after the call, into one.
//!
//! `#[wraps]` cannot see the decorator's signature. With one packed parameter it can still pass
//! keywords and leave out defaults, as `call!` does.

use crate::calls::{self, PackedParams, slots::Labels};
use crate::model::{Context, Function};
use crate::syntax::tokens::mentions;
use crate::syntax::types::EachLifetime;
use proc_macro2::Ident;
use syn::visit_mut::VisitMut;
use syn::{GenericParam, Lifetime, PatType, Type};

/// `call` is the type of the first parameter of `function`, whose elided lifetimes have been named.
pub fn pack_own_params(
    context: &mut Context,
    function: &Function,
    call: &Type,
    labels: &mut Labels,
) -> PackedParams {
    // The wrapped function fixes the type parameters in the call, so a default must not choose
    // them.
    let is_in_call = |param: &GenericParam| match param {
        GenericParam::Type(param) => mentions(call, &param.ident.to_string()),
        _ => false,
    };
    let mut generics = function.sig.generics.clone();
    generics.params = generics.params.into_iter().filter(|param| !is_in_call(param)).collect();

    // With the name that it was given, a lifetime would be the caller's choice, and a default could
    // not borrow from another parameter. Only the result, and an `impl Trait`, need that name.
    let mut elide_again = |lifetime: &mut Lifetime| {
        let name = lifetime.ident.to_string();
        if name.starts_with("__") && !mentions(&function.sig.output, &name) {
            lifetime.ident = Ident::new("_", lifetime.ident.span());
        }
    };
    let mut params: Vec<PatType> = function.params().skip(1).cloned().collect();
    for param in params.iter_mut().filter(|param| !mentions(&param.ty, "impl")) {
        EachLifetime(&mut elide_again).visit_type_mut(&mut param.ty);
    }
    calls::pack_params(context, &params, &generics, labels)
}
