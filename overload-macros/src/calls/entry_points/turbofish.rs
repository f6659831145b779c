//! Carries the turbofish of a `call!` to a free function.
//!
//! `call!(f::<u8, 3>(..))` passes `<f>::generics_2::<u8, 3>()` to the entry point, as a *marker*:
//!
//! ```text
//! const fn generics_2<T, const N: usize>() -> PhantomData<(*const T, constant::usize<N>)>
//! ```

use crate::calls::functions::callable::Callable;
use crate::calls::spelling::{private, turbofish_name};
use crate::model::Context;
use crate::syntax::generics::{name_of, unbounded};
use crate::syntax::guesses;
use crate::syntax::print::display;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{ConstParam, GenericParam, Generics, TypeParam};

/// The runtime's `EntryPoints` has a marker function for a turbofish of up to so many types.
const LONGEST_IN_RUNTIME: usize = 4;

/// A type that holds what a turbofish gives `generics`.
pub fn turbofish_marker(context: &Context, generics: &Generics) -> TokenStream {
    let markers = generics.params.iter().filter_map(|param| match param {
        // Behind a pointer, as the type may be unsized.
        GenericParam::Type(TypeParam { ident, .. }) => Some(quote!(*const #ident)),
        GenericParam::Const(param) => constant_marker(context, param),
        GenericParam::Lifetime(_) => None,
    });
    quote!((#(#markers,)*))
}

fn constant_marker(context: &Context, param: &ConstParam) -> Option<TokenStream> {
    let text = display(&param.ty);
    let last_name = text.rsplit("::").next()?;
    if !guesses::CONST_PARAM_TYPES.contains(&last_name) {
        return None;
    }
    let private = private(context);
    let marker = Ident::new(last_name, Span::call_site());
    let name = &param.ident;
    Some(quote!(#private::constant::#marker<#name>))
}

/// `generics` as a turbofish sees them: without lifetimes or bounds.
pub fn turbofish_params(generics: &Generics) -> TokenStream {
    let params = generics.params.iter().filter(|param| name_of(param).is_some()).map(unbounded);
    quote!(#(#params,)*)
}

/// The marker functions that a free function's type needs beyond the runtime's. Those are not
/// `const`, take only types, and only a few.
pub fn turbofish_functions<'a>(
    context: &Context,
    callables: impl Iterator<Item = &'a Callable>,
) -> TokenStream {
    let mut functions = TokenStream::new();
    let mut declared_lengths = Vec::new();
    for callable in callables {
        let generics = callable.explicit_generics();
        let length = callable.turbofish_length();
        let is_const_fn = callable.function.sig.constness.is_some() && length > 0;
        let has_constant = generics.const_params().next().is_some();
        let needs_its_own = is_const_fn || length > LONGEST_IN_RUNTIME || has_constant;
        if !needs_its_own || declared_lengths.contains(&length) {
            continue;
        }
        declared_lengths.push(length);
        let name = turbofish_name(length, Span::call_site());
        let params = turbofish_params(&generics);
        let marker = turbofish_marker(context, &generics);
        let phantom = quote!(::core::marker::PhantomData);
        functions.extend(quote! {
            #[doc(hidden)]
            pub const fn #name<#params>() -> #phantom<#marker> { #phantom }
        });
    }
    functions
}
