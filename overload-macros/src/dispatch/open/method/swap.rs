//! How a `symmetric` method reaches the `swap` of its dispatcher, which may have none.
//!
//! Such a declaration has hidden functions (`declaration::swap`). The method cannot know whether
//! they exist, so it brings a trait whose function of the same name changes nothing. rustc takes that
//! only where there is no inherent one. The other dispatchers thus compile nothing for `swap`.

use super::locals;
use crate::calls::list;
use crate::dispatch::front::dispatcher_path::DispatcherPath;
use crate::dispatch::lints::allow_clippy;
use crate::model::names;
use crate::syntax::spans::generated;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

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
    let values = quote!(#is_swapped, #thunk, #(#values),*);
    call_own_or(dispatcher, "swap", &TokenStream::new(), &unchanged, &values)
}

/// Has the local `next_call` choose a method for `arguments`, and calls that. If `is_swapped`, the `swap`
/// is applied around both, so that the guards of the choice start from the caller's values.
pub fn call_next(
    private: &dyn ToTokens,
    dispatcher: &DispatcherPath,
    is_swapped: &TokenStream,
    arguments: &[Ident],
    future_lifetime: Option<TokenStream>,
) -> TokenStream {
    let next = locals::next_call();
    let thunk = locals::thunk();
    let target = locals::target();
    let types: Vec<Ident> = (0..arguments.len()).map(|index| format_ident!("__A{index}")).collect();
    let type_list = list(&types);
    let argument_list = list(arguments);
    let last = future_lifetime.as_ref().map(|_| names::local("lifetime"));
    let last_type = last.as_ref().map(|_| quote!(__Lifetime));
    let last_param = last.as_ref().map(|last| quote!(#last: #last_type));
    let unchanged = quote! {
        <#(#types,)* __Thunk, __R, const __N: ::core::primitive::usize, #last_type>(
            _: ::core::primitive::bool,
            #next: #private::NextCall<__Thunk, __N>,
            #(#arguments: #types,)*
            #last_param
        ) -> __R
        where
            #type_list: #private::Arguments,
            __Thunk: ::core::marker::Copy
                + ::core::ops::FnOnce(#(#types,)* #private::CallTarget, #last_type) -> __R,
        {
            let (#argument_list, #thunk, #target) = #private::NextCall::select(#next, #argument_list);
            #thunk(#(#arguments,)* #target, #last)
        }
    };
    let values = quote!(#is_swapped, #next, #(#arguments,)* #future_lifetime);
    call_own_or(dispatcher, "swapback", &quote!(#[track_caller]), &unchanged, &values)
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
    call_own_or(dispatcher, "peek", &TokenStream::new(), &unchanged, &values)
}

/// Calls the dispatcher's hidden function that plays `role` with `values`, or else the function
/// `default`, which gets the `attributes`, and whose tokens start after its name.
fn call_own_or(
    dispatcher: &DispatcherPath,
    role: &str,
    attributes: &TokenStream,
    default: &TokenStream,
    values: &TokenStream,
) -> TokenStream {
    let name = generated(&dispatcher.hidden_name(role));
    let path = dispatcher.hidden(role);
    let allow_clippy = allow_clippy();
    quote!(({
        #allow_clippy
        trait __WithoutSwap { #[inline] #attributes fn #name #default }
        impl<__Owner: ?::core::marker::Sized> __WithoutSwap for __Owner {}
        #path(#values)
    }))
}
