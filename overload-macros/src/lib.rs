//! The attributes of `overload-runtime`, which re-exports and documents them. Depend on that crate.
#![forbid(unsafe_code)]

mod containers;
mod decorator;

mod dispatch;
mod model;
mod overload;

use proc_macro::TokenStream;

#[proc_macro_attribute]
pub fn overload(options: TokenStream, item: TokenStream) -> TokenStream {
    model::expand("overload", overload::overload, options.into(), item.into()).into()
}

#[proc_macro_attribute]
pub fn wraps(options: TokenStream, item: TokenStream) -> TokenStream {
    model::expand("wraps", decorator::wraps, options.into(), item.into()).into()
}

#[proc_macro_attribute]
pub fn decorator(options: TokenStream, item: TokenStream) -> TokenStream {
    model::expand("decorator", decorator::decorator, options.into(), item.into()).into()
}

#[proc_macro_attribute]
pub fn delegate(options: TokenStream, item: TokenStream) -> TokenStream {
    model::expand("delegate", containers::delegate, options.into(), item.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn __call(input: TokenStream) -> TokenStream {
    overload::call(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn __slice(input: TokenStream) -> TokenStream {
    containers::slice(input.into()).into()
}
