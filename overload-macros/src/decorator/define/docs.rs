//! What rustdoc shows of a decorator: the signature as written, and how to apply it.

use super::check::call_types;
use super::options::Options;
use crate::calls::rustdoc;
use crate::model::{Body, Function, attributes};
use crate::syntax::print::display;
use quote::quote;
use syn::{Attribute, parse_quote};

/// The function that stands for a decorator under `cfg(doc)`.
pub fn as_written(function: &Function, options: &Options) -> Function {
    let mut shown = Function { body: Some(Body::new(quote!(loop {}))), ..function.clone() };
    shown.attrs.push(append(function, &usage(function, options)));
    shown.take_param_attributes("default");
    shown
}

/// rustdoc shows a free async decorator as a type, since a sync function may have its name. Without
/// docs of its own it stays hidden, behind that function.
pub fn of_async(function: &Function, options: &Options) -> Option<Attribute> {
    if attributes::doc_lines(&function.attrs).is_empty() {
        return None;
    }
    let mut plain = function.clone();
    plain.take_param_attributes("default");
    let (usage, signature) = (usage(function, options), display(&plain.sig));
    Some(append(function, &format!("{usage}\n\n```text\n{signature}\n```")))
}

fn append(function: &Function, text: &str) -> Attribute {
    let fence = rustdoc::open_fence(&attributes::doc_lines(&function.attrs)).unwrap_or_default();
    let text = format!("{fence}\n\n{text}");
    parse_quote!(#[doc = #text])
}

fn usage(function: &Function, options: &Options) -> String {
    let (mut own, mut defaults) = (Vec::new(), String::new());
    for (param, mut label) in function.params().zip(function.param_labels()).skip(1) {
        if let Some(value) = attributes::find(&param.attrs, "default").map(attributes::options) {
            let value =
                if value.is_empty() { "Default::default()".into() } else { display(&value) };
            defaults += &format!(" `{label}` defaults to `{value}`.");
            label += " = ..";
        }
        own.push(label);
    }
    let own = if own.is_empty() { String::new() } else { format!("({})", own.join(", ")) };
    let owner = match function.receiver() {
        Some(_) => "value.",
        None if options.is_associated => "Type::",
        None => "",
    };
    let result = display(&function.output());
    let taken = function.params().next().and_then(|call| call_types(&call.ty)?.pop());
    let keeps_result = taken.is_some_and(|taken| display(&taken) == result);
    let arrow = if keeps_result { String::new() } else { format!(" -> {result}") };
    let kind = if function.is_async() { " for async functions" } else { "" };
    let name = &function.sig.ident;
    let mut text =
        format!("This is a decorator{kind}. Apply it with `#[wraps({owner}{name}{own}{arrow})]`.");
    text += &defaults;
    if let Some(ty) = &options.injects {
        text += &format!(" It supplies an `#[inject]` parameter of the type `{}`.", display(ty));
    }
    text
}
