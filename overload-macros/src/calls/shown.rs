//! A function with defaults as rustdoc and messages show it.

use super::definition::Overload;
use crate::model::types;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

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
