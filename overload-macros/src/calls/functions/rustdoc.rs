//! A function with optional parameters as rustdoc and messages show it.
//!
//! The real function lacks the optional parameters, or is generic over the overloads. So under
//! `cfg(doc)` a *stub* takes its place: the signature as written, and a note on how to call it.

use super::definition::Definition;
use super::needs::ParamNeed;
use crate::model::attributes;
use crate::syntax::print::display;
use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::Parser;
use syn::{Attribute, FnArg, parse_quote};

/// `fn f(a: u8, b: u8 = 1) -> u8`
pub fn signature(definition: &Definition) -> String {
    let function = &definition.function;
    let mut params = Vec::new();
    if let Some(receiver) = function.receiver() {
        params.push(display(receiver));
    }
    let labelled = function.params().zip(function.param_labels());
    for ((param, label), need) in labelled.zip(&definition.needs) {
        let ty = display(&param.ty);
        params.push(match need {
            ParamNeed::Required => format!("{label}: {ty}"),
            ParamNeed::Default(value) => format!("{label}: {ty} = {}", default_text(value)),
            ParamNeed::Variadic => format!("#[variadic] {label}: {ty}"),
        });
    }
    let params = params.join(", ");
    let syn::Signature { constness, asyncness, safety, ident, generics, output, .. } =
        &function.sig;
    let head = display(&quote!(#constness #asyncness #safety fn #ident #generics));
    format!("{head}({params}) {}", display(output)).trim_end().to_owned()
}

/// A default as text. A bare `#[default]` shows without the path that we gave it.
fn default_text(value: &TokenStream) -> String {
    let text = value.to_string();
    let is_implied = text.replace(' ', "") == "::core::default::Default::default()";
    if is_implied { "Default::default()".to_owned() } else { text }
}

/// Which calls reach an overload.
#[derive(Clone, Copy)]
pub enum Reach {
    /// The plain call with so many arguments, and `call!`.
    Plain(usize),
    CallOnly,
    /// `call!`, and the plain call if that takes as many arguments, which is not known here.
    Joined,
}

/// The sentences that say how to call a function.
pub fn calls_in_words(definition: &Definition, reach: Reach) -> String {
    let function = &definition.function;
    let labels = function.param_labels();
    let prefix = if function.receiver().is_some() { "value." } else { &definition.path };
    let name = format!("{prefix}{}", function.name());
    let mut optional = Vec::new();
    let mut arguments = Vec::new();
    let mut follows_tail = false;
    for (label, need) in labels.iter().zip(&definition.needs) {
        let trimmed = label.trim_start_matches('_');
        let keyword = if trimmed.is_empty() { label } else { trimmed };
        match need {
            ParamNeed::Required if follows_tail => arguments.push(format!("{keyword} = ..")),
            ParamNeed::Required => arguments.push(label.clone()),
            ParamNeed::Default(value) => {
                optional.push(format!("`{keyword} = {}`", default_text(value)))
            }
            ParamNeed::Variadic => {
                follows_tail = true;
                arguments.push(format!("{label}.."));
            }
        }
    }
    let through_macro = format!("`call!({name}({}))`", arguments.join(", "));
    let mut text = match reach {
        Reach::Plain(arity) => {
            let plain_arguments = labels[..arity.min(labels.len())].join(", ");
            format!("Call it as `{name}({plain_arguments})` or {through_macro}.")
        }
        Reach::CallOnly => format!("Call it as {through_macro}."),
        Reach::Joined => format!(
            "Call it as {through_macro}, or without the macro if the first overload requires as \
             many arguments and is not primary."
        ),
    };
    if !optional.is_empty() {
        text += &format!(" Optional, through `call!`: {}.", optional.join(", "));
    }
    text
}

/// A section of documentation on how to call a function. Without `reach` it has no other overloads.
pub fn how_to_call(definition: &Definition, reach: Option<Reach>) -> TokenStream {
    if reach.is_none() && definition.is_plain() {
        return TokenStream::new();
    }
    let reach = reach.unwrap_or(Reach::Plain(definition.required()));
    let heading = (!definition.interface(&["doc"]).is_empty()).then_some("Calling");
    let lines = attributes::doc_lines(&definition.function.attrs);
    section(&lines, heading, &calls_in_words(definition, reach))
}

/// Documentation that stands apart from the user's `lines`, which it follows.
pub fn section(lines: &[String], heading: Option<&str>, text: &str) -> TokenStream {
    let fence = open_fence(lines).into_iter();
    let text = format!(" {text}");
    let heading = heading.map(|heading| format!(" # {heading}")).into_iter();
    quote!(#(#[doc = #fence])* #[doc = ""] #(#[doc = #heading] #[doc = ""])* #[doc = #text])
}

/// What closes the code block that `lines` leave open. Without it, our note would become code.
pub fn open_fence(lines: &[String]) -> Option<String> {
    let mut open: Option<String> = None;
    for line in lines.iter().flat_map(|line| line.lines()).map(str::trim) {
        let Some(mark @ ('`' | '~')) = line.chars().next() else { continue };
        let fence: String = line.chars().take_while(|each| *each == mark).collect();
        match &open {
            None if fence.len() >= 3 && !line[fence.len()..].contains('`') => open = Some(fence),
            Some(opened) if fence.starts_with(opened) && fence == line => open = None,
            _ => {}
        }
    }
    open.map(|fence| format!(" {fence}"))
}

/// `docs` in a form that other attributes, which may read a function's documentation, do not see.
pub fn only_for_rustdoc(docs: &TokenStream) -> Vec<Attribute> {
    let docs = Attribute::parse_outer.parse2(docs.clone()).unwrap_or_default();
    docs.iter().map(|Attribute { meta, .. }| parse_quote!(#[cfg_attr(doc, #meta)])).collect()
}

/// Whether rustdoc needs the real function: it evaluates each constant that it shows, and the
/// `loop {}` of a stub would never end.
pub fn needs_real_function(definition: &Definition) -> bool {
    definition.function.sig.constness.is_some()
}

/// The function as rustdoc shows it, with `note` after its documentation.
pub fn stub(definition: &Definition, note: &TokenStream) -> TokenStream {
    let attrs = definition.interface(&["doc", "must_use", "deprecated", "allow"]);
    let vis = &definition.function.vis;
    let item = stub_item(definition);
    quote!(#(#attrs)* #note #vis #item)
}

/// The stub without attributes or visibility.
pub fn stub_item(definition: &Definition) -> TokenStream {
    let mut sig = definition.function.sig.clone();
    for input in &mut sig.inputs {
        match input {
            FnArg::Typed(param) => param.attrs.clear(),
            FnArg::Receiver(this) => {
                this.attrs.clear();
                this.mutability = None;
            }
        }
    }
    quote!(#sig { loop {} })
}
