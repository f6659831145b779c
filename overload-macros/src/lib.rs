//! The attributes of `overload-runtime`, which re-exports and documents them. Depend on that crate.
//!
//! This file only lists the entry points. `syntax` reads and rewrites tokens and types, `model` has
//! what all attributes share, and each other module generates the code of one feature.
//! `tests/expansions/` in the repository shows what they emit.
#![forbid(unsafe_code)]
// Some shared helpers serve only open dispatch. The build with that feature reports what is really unused.
#![cfg_attr(not(feature = "dispatch"), allow(dead_code, unused_imports))]

mod calls;
mod decorator;
mod delegate;
mod dispatch;
#[cfg(all(test, feature = "dispatch", feature = "caches"))]
mod expansions;
mod model;
mod overload;
mod slice;
mod syntax;
#[cfg(all(test, feature = "dispatch", feature = "caches"))]
mod tests;

use proc_macro::TokenStream;

#[proc_macro_attribute]
pub fn overload(options: TokenStream, item: TokenStream) -> TokenStream {
    model::expand("overload", overload::overload, options.into(), item.into()).into()
}

#[proc_macro_attribute]
pub fn calls(options: TokenStream, item: TokenStream) -> TokenStream {
    model::expand("calls", calls::calls, options.into(), item.into()).into()
}

#[proc_macro_attribute]
pub fn singledispatch(options: TokenStream, item: TokenStream) -> TokenStream {
    model::expand("singledispatch", dispatch::singledispatch, options.into(), item.into()).into()
}

#[proc_macro_attribute]
pub fn multidispatch(options: TokenStream, item: TokenStream) -> TokenStream {
    model::expand("multidispatch", dispatch::multidispatch, options.into(), item.into()).into()
}

#[proc_macro_attribute]
pub fn register(options: TokenStream, item: TokenStream) -> TokenStream {
    model::expand("register", dispatch::register, options.into(), item.into()).into()
}

#[proc_macro_attribute]
pub fn class(options: TokenStream, item: TokenStream) -> TokenStream {
    model::expand("class", dispatch::class, options.into(), item.into()).into()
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
pub fn collect(options: TokenStream, item: TokenStream) -> TokenStream {
    model::expand("collect", decorator::collect, options.into(), item.into()).into()
}

#[proc_macro_attribute]
pub fn delegate(options: TokenStream, item: TokenStream) -> TokenStream {
    model::expand("delegate", delegate::delegate, options.into(), item.into()).into()
}

#[proc_macro_attribute]
pub fn delegatable(options: TokenStream, item: TokenStream) -> TokenStream {
    model::expand("delegatable", delegate::delegatable, options.into(), item.into()).into()
}

/// `call!`, whose `macro_rules!` wrapper in the runtime passes `$crate` along.
#[doc(hidden)]
#[proc_macro]
pub fn __call(input: TokenStream) -> TokenStream {
    calls::call(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn __arguments(input: TokenStream) -> TokenStream {
    decorator::arguments(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn __overloaded_impl(input: TokenStream) -> TokenStream {
    overload::overloaded_impl(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
#[allow(non_snake_case)]
pub fn __if_the_trait_is_not_for_dyn_give_it_the_supertrait_Sized(
    impls: TokenStream,
) -> TokenStream {
    overload::in_one_place(impls.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn __delegated_impl(input: TokenStream) -> TokenStream {
    delegate::delegated_impl(input.into()).into()
}

/// What `#[class]` derives for a type without generics.
#[doc(hidden)]
#[proc_macro_derive(__LifetimeFree, attributes(__overload_runtime))]
pub fn __lifetime_free(item: TokenStream) -> TokenStream {
    dispatch::derive_lifetime_free(item.into()).into()
}

/// Adds members to a trait after the attributes of other crates have seen it.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn __add_members(options: TokenStream, item: TokenStream) -> TokenStream {
    model::neighbours::traits::add_members(options.into(), item.into()).into()
}

/// Puts the real block in the place of the outline that `#[automock]` has seen.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn __after_mock(options: TokenStream, item: TokenStream) -> TokenStream {
    model::neighbours::mocks::after_mock(options.into(), item.into()).into()
}

/// `slice!`, likewise behind a wrapper.
#[doc(hidden)]
#[proc_macro]
pub fn __slice(input: TokenStream) -> TokenStream {
    slice::slice(input.into()).into()
}

/// `try_call!`, `add_method!`, `is_a!` and the other function-like macros of dispatch.
#[cfg(feature = "dispatch")]
#[doc(hidden)]
#[proc_macro]
pub fn __dispatch(input: TokenStream) -> TokenStream {
    dispatch::function_like(input.into()).into()
}

/// Puts a statement first in a function, after all its other attributes have expanded.
#[cfg(feature = "dispatch")]
#[doc(hidden)]
#[proc_macro_attribute]
pub fn __first_statement(statement: TokenStream, item: TokenStream) -> TokenStream {
    dispatch::first_statement(statement.into(), item.into()).into()
}
