//! Reads off a signature which of its types are references, which trait impls cannot tell apart
//! from other `Clone` types. The runtime's `passing` module gives the shapes their meaning.

use crate::decorator::protocol::shape;
use crate::model::Function;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::quote;
use syn::Type;

/// `shape of the receiver, (shape of each parameter, ...)`, for a call that gives a `result`.
pub fn of(support: &TokenStream, function: &Function, result: &Type) -> TokenStream {
    let mut function = function.clone();
    function.set_output(result.clone());
    types::name_elided_lifetimes(&mut function.sig);
    let returned = types::lifetimes(&function.output());

    let this =
        function.receiver_type().map_or_else(|| quote!(()), |ty| shape(support, &ty, &returned));
    let params = function.params().map(|param| shape(support, &param.ty, &returned));
    quote!(#this, (#(#params,)*))
}
