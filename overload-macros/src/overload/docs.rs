//! What rustdoc and editors show.
//!
//! Under `cfg(doc)` each overload is emitted once more, with the signature that the user wrote, in
//! place of the generic function that stands for them. rustdoc does not check that the methods of
//! a type differ in name, so the overloads of a free function are shown as methods too.

use super::definition::{Overload, generated};
use crate::dispatch::apply_table;
use crate::model::{Context, attributes, types};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Path;

/// `fn f(a: u8, b: u8 = 1) -> u8`
pub fn signature(overload: &Overload) -> String {
    let function = &overload.function;
    let receiver = function.receiver().map(types::display);
    let mut defaults = vec![None; overload.required()];
    defaults.extend(overload.defaults.iter().map(Some));
    let params = function.params().zip(function.param_labels()).zip(defaults);
    let params = params.map(|((param, label), default)| {
        let default = default.map(|value| format!(" = {}", default_text(value)));
        format!("{label}: {}{}", types::display(&param.ty), default.unwrap_or_default())
    });
    let params = receiver.into_iter().chain(params).collect::<Vec<_>>().join(", ");
    let syn::Signature { constness, asyncness, safety, ident, generics, output, .. } =
        &function.sig;
    let head = types::display(&quote!(#constness #asyncness #safety fn #ident #generics));
    format!("{head}({params}) {}", types::display(output)).trim_end().to_owned()
}

fn default_text(value: &TokenStream) -> String {
    let text = value.to_string();
    let is_implied = text.replace(' ', "") == "::core::default::Default::default()";
    if is_implied { "Default::default()".to_owned() } else { text }
}

/// A paragraph of documentation that lists the defaults.
pub fn defaults_note(overload: &Overload) -> Option<TokenStream> {
    let labels = overload.function.param_labels().into_iter().skip(overload.required());
    let each = labels.zip(&overload.defaults);
    let each = each.map(|(label, value)| format!("`{label} = {}`", default_text(value)));
    let list = each.collect::<Vec<_>>().join(", ");
    let note = format!(" Optional, through `call!`: {list}.");
    (!list.is_empty()).then(|| quote!(#[doc = ""] #[doc = #note]))
}

/// Whether rustdoc needs the real function: it evaluates each constant that it shows.
pub fn stays_real(overload: &Overload) -> bool {
    overload.function.sig.constness.is_some()
}

/// The overload as rustdoc shows it, under the name `name`.
pub fn shown(overload: &Overload, name: &Ident) -> TokenStream {
    let (attrs, vis) = (shown_attributes(overload), &overload.function.vis);
    let item = shown_item(overload, name);
    quote!(#attrs #vis #item)
}

pub fn shown_attributes(overload: &Overload) -> TokenStream {
    let attrs = overload.interface(&["doc", "must_use", "deprecated", "allow"]);
    let note = defaults_note(overload);
    quote!(#(#attrs)* #note)
}

pub fn shown_item(overload: &Overload, name: &Ident) -> TokenStream {
    let mut sig = overload.function.forwarding().sig;
    sig.ident = name.clone();
    for (input, written) in sig.inputs.iter_mut().zip(&overload.function.sig.inputs) {
        if let (syn::FnArg::Typed(input), syn::FnArg::Typed(written)) = (input, written) {
            input.pat = written.pat.clone();
        }
    }
    quote!(#sig { loop {} })
}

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
