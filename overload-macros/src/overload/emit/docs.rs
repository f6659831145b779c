//! What rustdoc and editors show of a set.
//!
//! A selector's signature tells a reader nothing. So under `cfg(doc)` each overload is emitted in its
//! place, with the signature that the user wrote. rustdoc does not check that the methods of a type
//! differ in name, so the overloads of a free function are shown as methods too:
//!
//! ```text
//! #[cfg(doc)] mod area { pub enum Overloads {} }
//! #[cfg(doc)] impl area::Overloads { fn area(circle: Circle) -> f64 { loop {} } }   // for each
//! ```

use crate::calls::Definition;
use crate::calls::rustdoc::{self, Reach};
use crate::dispatch::apply_table;
use crate::model::{Context, attributes};
use crate::overload::analysis::result;
use crate::overload::parse::overloads::Overload;
use crate::syntax::spans::generated;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Meta, Path, parse_quote};

/// What rustdoc gets in place of a set's type: a module with a type to list the overloads on.
pub fn set_module(context: &Context, first: &Definition, has_apply: bool) -> TokenStream {
    let label = first.function.name();
    let module_doc = format!("The overloads of [`{label}`](fn@{label}).");
    let type_doc =
        format!("Lists each overload of `{label}`. This type exists only in the documentation.");
    let apply = has_apply.then(|| {
        let head = apply_table::apply_head(&from_child_module(&context.runtime), &quote!(pub));
        quote!(use super::*; #head { loop {} })
    });
    let settings = doc_settings(first);
    let vis = &first.function.vis;
    let name = generated(first.name());
    quote! {
        #[cfg(doc)] #[doc = #module_doc] #settings
        #vis mod #name { #[doc = #type_doc] pub enum Overloads {} #apply }
    }
}

/// `path` as a module inside the current one must write it.
fn from_child_module(path: &Path) -> Path {
    let mut path = path.clone();
    match path.segments.first_mut() {
        Some(first) if first.ident == "self" => *first = parse_quote!(super),
        Some(first) if first.ident == "super" => path = parse_quote!(super::#path),
        _ => {}
    }
    path
}

/// Lists `overload` in the module of `set`. Another crate's set was compiled without `cfg(doc)` and
/// has no module: then the glob imports nothing, and the `impl` falls to the outer `Overloads`.
pub fn list_in_set_module(
    overload: &Definition,
    set: &Path,
    reach: Reach,
    is_first: bool,
) -> TokenStream {
    // The first overload is also shown as the function itself, and its examples would run twice.
    let condition = if is_first { quote!(all(doc, not(doctest))) } else { quote!(doc) };
    let stub = rustdoc::stub(overload, &rustdoc::how_to_call(overload, Some(reach)));
    quote! {
        #[cfg(#condition)]
        const _: () = {
            enum Overloads {}
            const _: () = { use #set::*; impl Overloads { #stub } };
        };
    }
}

/// The documentation of the function that really stands for `overloads`. An editor shows it, and so
/// does rustdoc where another crate re-exports the function.
pub fn summary(overloads: &[Overload], plain_arity: Option<usize>) -> TokenStream {
    let mut text = String::new();
    for (index, overload) in overloads.iter().enumerate() {
        text += &describe(overload, reach(overload, index == 0, plain_arity));
    }
    let settings = overloads.first().map(|first| doc_settings(&first.definition));
    quote!(#[doc = #text] #settings)
}

/// The signature of `overload`, how it is called, and its own documentation.
fn describe(overload: &Overload, reach: Reach) -> String {
    let function = overload.function();
    let signature = rustdoc::signature(&overload.definition);
    let duty = if function.body.is_none() { "Each impl must provide it. " } else { "" };
    let calls = rustdoc::calls_in_words(&overload.definition, reach);
    let lines = attributes::doc_lines(&function.attrs);
    let own_text = lines.join("\n");
    // A code block that the user left open would swallow the next overload.
    let closing_fence = rustdoc::open_fence(&lines).unwrap_or_default();
    format!("```text\n{signature}\n```\n{duty}{calls}\n\n{own_text}\n{closing_fence}\n\n")
}

/// Which calls reach `overload`. `plain_arity` is the number of arguments of the plain call, or
/// `None` if the first overload has that call to itself.
pub fn reach(overload: &Overload, is_first: bool, plain_arity: Option<usize>) -> Reach {
    let definition = &overload.definition;
    if is_first {
        return Reach::Plain(definition.required());
    }
    if let Some(arity) = plain_arity
        && definition.callable(definition.name()).arities().contains(&arity)
        && result::suits_plain_selector(overload.function())
    {
        return Reach::Plain(arity);
    }
    Reach::CallOnly
}

/// What follows the documentation of the free function that opens a set.
pub fn note_on_first_function(first: &Definition) -> TokenStream {
    let calls = rustdoc::how_to_call(first, Some(Reach::Plain(first.required())));
    let name = first.function.name();
    let link = format!(" This function is overloaded: see [each overload]({name}::Overloads).");
    quote!(#calls #[cfg_attr(doc, doc = #link)])
}

/// What follows the documentation of a trait's primary method, as a trait can show only one.
pub fn note_on_primary_method(overloads: &[Overload]) -> TokenStream {
    let primary = &overloads[0].definition;
    let calls = rustdoc::how_to_call(primary, Some(Reach::Plain(primary.required())));
    let others: String =
        overloads[1..].iter().map(|overload| describe(overload, Reach::CallOnly)).collect();
    quote!(#calls #[doc = ""] #[doc = " # Other overloads"] #[doc = #others])
}

/// The `doc` attributes of `overload` that are no text, such as `#[doc(hidden)]`.
pub fn doc_settings(overload: &Definition) -> TokenStream {
    let attrs = overload.interface(&["doc"]).into_iter();
    let settings = attrs.filter(|attribute| matches!(attribute.meta, Meta::List(_)));
    quote!(#(#settings)*)
}
