//! What rustdoc and editors show.
//!
//! Under `cfg(doc)` each overload is emitted once more, with the signature that the user wrote, in
//! place of the generic function that stands for them. rustdoc does not check that the methods of
//! a type differ in name, so the overloads of a free function are shown as methods too.

use crate::calls::Definition;
use crate::calls::rustdoc::{self, Reach};
use crate::dispatch::apply_table;
use crate::model::{Context, attributes};
use crate::overload::analysis::result;
use crate::overload::parse::options::Overload;
use crate::syntax::spans::generated;
use proc_macro2::TokenStream;
use quote::quote;
use syn::Path;

/// What rustdoc gets in place of a set's type: a module with a type to list the overloads on.
pub fn set_module(context: &Context, first: &Definition, has_apply: bool) -> TokenStream {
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
pub fn listed(overload: &Definition, set: &Path, reach: Reach, is_first: bool) -> TokenStream {
    // The first overload's examples run where the function is shown.
    let condition = if is_first { quote!(all(doc, not(doctest))) } else { quote!(doc) };
    let shown = rustdoc::stub(overload, &rustdoc::how_to_call(overload, Some(reach)));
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
pub fn summary(overloads: &[Overload], plain_arity: Option<usize>) -> TokenStream {
    let text = text(overloads, true, plain_arity);
    let settings = overloads.first().map(|first| settings(&first.definition));
    quote!(#[doc = #text] #settings)
}

/// Each signature, how it is called, and its documentation.
fn text(overloads: &[Overload], has_first: bool, plain_arity: Option<usize>) -> String {
    let mut text = String::new();
    for (number, overload) in overloads.iter().enumerate() {
        let (definition, lines) =
            (&overload.definition, attributes::doc_lines(&overload.function().attrs));
        let calls = rustdoc::calls_in_words(
            definition,
            reach(overload, has_first && number == 0, plain_arity),
        );
        let duty =
            if overload.function().body.is_none() { "Each impl must provide it. " } else { "" };
        text += &format!("```text\n{}\n```\n{duty}{calls}\n\n", rustdoc::signature(definition));
        text += &format!(
            "{}\n{}\n\n",
            lines.join("\n"),
            rustdoc::open_fence(&lines).unwrap_or_default()
        );
    }
    text
}

/// Which calls reach `overload`. Without `plain_arity`, the first has the plain name to itself.
pub fn reach(overload: &Overload, is_first: bool, plain_arity: Option<usize>) -> Reach {
    let (definition, function) = (&overload.definition, overload.function());
    let arities = definition.callable(definition.name()).arities();
    match plain_arity {
        _ if is_first => Reach::Plain(definition.required()),
        Some(arity) if arities.contains(&arity) && result::suits_plain_call(function) => {
            Reach::Plain(arity)
        }
        _ => Reach::CallOnly,
    }
}

/// What follows the documentation of the function that opens a set.
pub fn note_of_first(first: &Definition) -> TokenStream {
    let calls = rustdoc::how_to_call(first, Some(Reach::Plain(first.required())));
    let link = format!(
        " This function is overloaded: see [each overload]({}::Overloads).",
        first.function.name()
    );
    quote!(#calls #[cfg_attr(doc, doc = #link)])
}

/// Attributes such as `#[doc(hidden)]`.
pub fn settings(overload: &Definition) -> TokenStream {
    let attrs = overload.interface(&["doc"]).into_iter();
    let settings = attrs.filter(|attr| matches!(attr.meta, syn::Meta::List(_)));
    quote!(#(#settings)*)
}

/// What follows the documentation of a trait's primary method, as a trait can show only one.
pub fn others(overloads: &[Overload]) -> TokenStream {
    let (first, summary) = (&overloads[0].definition, text(&overloads[1..], false, None));
    let calls = rustdoc::how_to_call(first, Some(Reach::Plain(first.required())));
    quote!(#calls #[doc = ""] #[doc = " # Other overloads"] #[doc = #summary])
}
