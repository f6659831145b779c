//! What rustdoc and editors show.
//!
//! Under `cfg(doc)` each overload is emitted once more, with the signature that the user wrote, in
//! place of the generic function that stands for them. rustdoc does not check that the methods of
//! a type differ in name, so the overloads of a free function are shown as methods too.

use crate::calls::shown::{shown, signature};
use crate::calls::{Overload, generated};
use crate::dispatch::apply_table;
use crate::model::{Context, attributes};
use proc_macro2::TokenStream;
use quote::quote;
use syn::Path;

/// What rustdoc gets in place of a set's type: a module with a type to list the overloads on.
pub fn set_module(context: &Context, first: &Overload, has_apply: bool) -> TokenStream {
    let (name, vis, label) = (generated(first.name()), &first.function.vis, first.function.name());
    let (about, each) = (
        format!("The overloads of [`{label}`](fn@{label})."),
        format!("Lists each overload of `{label}`. This type exists only in the documentation."),
    );
    let apply = has_apply.then(|| {
        let mut runtime = context.runtime.clone();
        match runtime.segments.first_mut() {
            Some(head) if head.ident == "self" => *head = syn::parse_quote!(super),
            Some(head) if head.ident == "super" => runtime = syn::parse_quote!(super::#runtime),
            _ => {}
        }
        let head = apply_table::apply_head(&runtime, &quote!(pub));
        quote!(use super::*; #head { loop {} })
    });
    let settings = settings(first);
    quote! {
        #[cfg(doc)] #[doc = #about] #settings
        #vis mod #name { #[doc = #each] pub enum Overloads {} #apply }
    }
}

/// Lists `overload` in the module of `set`. Another crate's set was compiled without `cfg(doc)` and
/// has no module: then the glob brings nothing, and the `impl` falls to the outer type.
pub fn listed(overload: &Overload, set: &Path, is_first: bool) -> TokenStream {
    // The first overload's examples run where the function is shown.
    let condition = if is_first { quote!(all(doc, not(doctest))) } else { quote!(doc) };
    let shown = shown(overload, overload.name());
    quote! {
        #[cfg(#condition)]
        const _: () = {
            enum Overloads {}
            const _: () = { use #set::*; impl Overloads { #shown } };
        };
    }
}

/// For the function that really stands for `overloads`: what an editor shows, and what rustdoc
/// shows where another crate re-exports it.
pub fn summary(overloads: &[Overload]) -> TokenStream {
    let mut text = String::new();
    for overload in overloads {
        text += &format!("```text\n{}\n```\n", signature(overload));
        text += &attributes::doc_lines(&overload.function.attrs).join("\n");
        text += "\n\n";
    }
    let settings = overloads.first().map(settings);
    quote!(#[doc = #text] #settings)
}

/// Attributes such as `#[doc(hidden)]`.
pub fn settings(overload: &Overload) -> TokenStream {
    let attrs = overload.interface(&["doc"]).into_iter();
    let settings = attrs.filter(|attr| matches!(attr.meta, syn::Meta::List(_)));
    quote!(#(#settings)*)
}
