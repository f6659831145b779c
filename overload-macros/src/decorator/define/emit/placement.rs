//! Puts the async form of a decorator where `#[wraps]` looks for it.
//!
//! ```text
//! // A free decorator `d`:
//! enum d {}
//! impl d { async fn for_async_fn(..) }
//! // A decorator `d` in an `impl`, where no type can be declared:
//! async fn __overload_async_d(..)
//! ```

use crate::decorator::define::body::Form;
use crate::decorator::define::options::Options;
use crate::decorator::protocol::{async_member, async_sibling, support};
use crate::model::{Context, Function};
use crate::syntax::spans::generated;
use proc_macro2::TokenStream;
use quote::quote;

/// `function` is the async `form`, which still has the decorator's name.
pub fn place_async_form(
    context: &Context,
    options: &Options,
    mut function: Function,
    form: Form,
) -> TokenStream {
    let is_derived = form == Form::DerivedAsync;
    let written_name = function.sig.ident.clone();
    let generated_name = generated(&written_name);
    // A derived form is marked as generated, or each lint about the sync form would come twice.
    if is_derived && let Ok(visibility) = syn::parse2(function.generated_visibility()) {
        function.vis = visibility;
    }
    if options.is_associated {
        let name = if is_derived { &generated_name } else { &written_name };
        function.sig.ident = async_sibling(name);
        return quote!(#[doc(hidden)] #function);
    }

    function.sig.ident = async_member(generated_name.span());
    let vis = &function.vis;
    let docs: Vec<_> = function.attrs.iter().filter(|attr| attr.path().is_ident("doc")).collect();
    let type_docs = if docs.is_empty() { quote!(#[doc(hidden)]) } else { quote!(#(#docs)*) };
    // A derived form mentions the sync form, which rustdoc does not get.
    let condition = is_derived.then(|| quote!(#[cfg(not(doc))]));
    let support = support(context);
    // The type has the generated name, which no lint asks to be in camel case. If the decorator
    // stands in an `impl` after all, rustc's error quotes the name of this macro.
    quote! {
        #condition #support::__in_an_impl_give_the_decorator_the_option_associated! {
            #type_docs #vis enum #generated_name {}
            #[doc(hidden)] impl #generated_name { #function }
        }
    }
}
