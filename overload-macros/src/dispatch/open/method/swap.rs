//! How a `symmetric` method reaches the `swap` of its dispatcher, which may have none.
//!
//! Such a declaration has hidden functions (`declaration::swap`). The method cannot know whether
//! they exist, so it brings a trait whose function of the same name changes nothing. rustc takes that
//! only where there is no inherent one. The other dispatchers thus compile nothing for `swap`.

use super::locals;
use crate::dispatch::front::dispatcher_path::DispatcherPath;
use crate::dispatch::front::lints::allow_clippy;
use crate::model::names;
use crate::syntax::spans::generated;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// Calls the local `thunk` with `values`, and applies the `swap` around that if `is_swapped`.
///
/// Swapping twice is taken to change nothing, so this also serves to pass a swapped call on.
pub fn call_thunk(
    dispatcher: &DispatcherPath,
    is_swapped: &TokenStream,
    values: &[TokenStream],
) -> TokenStream {
    let thunk = locals::thunk();
    let params = names::numbered("argument", values.len());
    let types: Vec<Ident> = (0..values.len()).map(|index| format_ident!("__A{index}")).collect();
    let unchanged = quote! {
        <#(#types,)* __R>(
            _: ::core::primitive::bool,
            #thunk: impl ::core::ops::FnOnce(#(#types),*) -> __R,
            #(#params: #types),*
        ) -> __R { #thunk(#(#params),*) }
    };
    call_own_or(dispatcher, "swap", &unchanged, &quote!(#is_swapped, #thunk, #(#values),*))
}

/// Evaluates `question`, with the swapped values in the references of `argument_list` if `is_swapped`.
pub fn around_guard(
    dispatcher: &DispatcherPath,
    is_swapped: &TokenStream,
    argument_list: &TokenStream,
    question: &TokenStream,
) -> TokenStream {
    let arguments = names::local("arguments");
    let ask = names::local("ask");
    let boolean = quote!(::core::primitive::bool);
    let unchanged = quote! {
        <__List>(_: #boolean, #arguments: __List, #ask: impl ::core::ops::FnOnce(__List) -> #boolean) -> #boolean {
            #ask(#arguments)
        }
    };
    let values = quote!(#is_swapped, #argument_list, |#argument_list| #question);
    call_own_or(dispatcher, "peek", &unchanged, &values)
}

/// Calls the dispatcher's hidden function that plays `role` with `values`, or else the function
/// `default`, whose tokens start after its name.
fn call_own_or(
    dispatcher: &DispatcherPath,
    role: &str,
    default: &TokenStream,
    values: &TokenStream,
) -> TokenStream {
    let name = generated(&dispatcher.hidden_name(role));
    let path = dispatcher.hidden(role);
    let allow_clippy = allow_clippy();
    quote!(({
        #allow_clippy
        trait __WithoutSwap { #[inline] fn #name #default }
        impl<__Owner: ?::core::marker::Sized> __WithoutSwap for __Owner {}
        #path(#values)
    }))
}
