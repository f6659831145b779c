//! The `static` that describes a function to its decorators or a registry, and holds the decorators' state.
//!
//! ```text
//! static __WRAPPED_FUNCTION: Site =
//!     Site::new("square", module_path!(), DOCS, &["side"], file!(), line!());
//! ```

use crate::model::{Body, Function, attributes};
use crate::syntax::tokens::is_word;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

const NAME: &str = "__WRAPPED_FUNCTION";

pub fn name() -> Ident {
    Ident::new(NAME, Span::call_site())
}

pub fn declare(support: &TokenStream, function: &Function) -> TokenStream {
    let site = name();
    let function_name = function.name();
    let docs = attributes::doc_lines(&function.attrs).join("\n");
    let labels = function.param_labels();
    // The macros stand at the function's name, so that they give its line. With that span, `::core`
    // would be a path of the user's edition, so they are imported first.
    let location = quote_spanned!(function.sig.ident.span()=> __file!(), __line!());
    quote! {
        static #site: #support::Site = {
            use ::core::{file as __file, line as __line};
            #support::Site::new(
                #function_name, ::core::module_path!(), #docs, &[#(#labels),*], #location
            )
        };
    }
}

/// Whether `body` starts with this `static`, as it does once it has been wrapped.
pub fn is_wrapped(body: &Body) -> bool {
    let after_keyword = body.tokens.clone().into_iter().nth(1);
    is_word(after_keyword.as_ref(), NAME)
}
