//! Calls the macro of a trait, or says how to give the trait one.
//!
//! ```text
//! const _: () = {
//!     macro_rules! __missing { .. => { compile_error!("..") } }
//!     use __missing as __Trait;
//!     const _: () = {
//!         use Store as __Trait;      // hides the macro above only if `Store` is a macro too
//!         const _: () = { __Trait! { [delegated_impl] (options) item } };
//!     };
//! };
//! ```
//!
//! The call has a block of its own. Beside the `use`, it might declare a `Store`, and each would wait
//! for the other.

use crate::model::Context;
use crate::overload::trait_macro;
use crate::syntax::print::display;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Error, Path};

/// Hands `options` and `item` to `delegated_impl!`, by way of the macro of the trait `path`.
pub fn request(
    context: &Context,
    path: &Path,
    options: &dyn ToTokens,
    item: &dyn ToTokens,
) -> TokenStream {
    let runtime = &context.runtime;
    let path = trait_macro::path_of_macro(path);
    let message = format!(
        "the methods of `{}` are not known here: put `#[delegatable]` on the trait, or if it is \
         not yours, list them in an `impl` with `#[delegate(target)]`",
        display(&path)
    );
    let error = Error::new_spanned(&path, message).into_compile_error();
    quote! {
        const _: () = {
            macro_rules! __missing { ($($input:tt)*) => { #error }; }
            use __missing as __Trait;
            const _: () = {
                use #path as __Trait;
                const _: () = {
                    __Trait! {
                        [#runtime::__private::delegate::delegated_impl]
                        (#options, crate = #runtime)
                        #item
                    }
                };
            };
        };
    }
}
