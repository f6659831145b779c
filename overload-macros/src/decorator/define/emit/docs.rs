//! What rustdoc shows of a decorator: the signature as it was written, and how to apply it.
//!
//! ```text
//! /// This is a decorator. Apply it with `#[wraps(plus(extra))]`.
//! #[cfg(doc)]
//! pub fn plus<S, A>(call: Call<S, A, u32>, extra: u32) -> u32 { loop {} }
//! ```

use crate::calls::rustdoc;
use crate::decorator::define::call_type::CallTypes;
use crate::decorator::define::options::Options;
use crate::model::{Body, Function, attributes};
use crate::syntax::print::display;
use quote::quote;
use syn::{Attribute, PatType, parse_quote};

/// The function that stands for a decorator under `cfg(doc)`.
pub fn as_written(function: &Function, options: &Options) -> Function {
    let mut shown = Function { body: Some(Body::new(quote!(loop {}))), ..function.clone() };
    shown.attrs.push(paragraph_after_docs(function, &usage(function, options)));
    shown.take_param_attributes("default");
    shown
}

/// The end of the docs of an `async fn` decorator.
///
/// rustdoc shows a free one as a type, since a sync decorator may have the same name, so its
/// signature goes into the text. If it has no docs of its own it gets none, and stays hidden.
pub fn for_async_form(function: &Function, options: &Options) -> Option<Attribute> {
    if attributes::doc_lines(&function.attrs).is_empty() {
        return None;
    }
    let mut plain = function.clone();
    plain.take_param_attributes("default");
    let usage = usage(function, options);
    let signature = display(&plain.sig);
    Some(paragraph_after_docs(function, &format!("{usage}\n\n```text\n{signature}\n```")))
}

/// `text` as a new paragraph. A code block that the user's docs leave open is closed first, or the
/// text would become part of that example.
fn paragraph_after_docs(function: &Function, text: &str) -> Attribute {
    let fence = rustdoc::open_fence(&attributes::doc_lines(&function.attrs)).unwrap_or_default();
    let text = format!("{fence}\n\n{text}");
    parse_quote!(#[doc = #text])
}

/// The sentences on how to apply the decorator, on its defaults, and on what it injects.
fn usage(function: &Function, options: &Options) -> String {
    let mut arguments = Vec::new();
    let mut defaults = String::new();
    let own_params = function.params().zip(function.param_labels()).skip(1);
    for (param, label) in own_params {
        if let Some(value) = default_value(param) {
            defaults += &format!(" `{label}` defaults to `{value}`.");
            arguments.push(format!("{label} = .."));
        } else {
            arguments.push(label);
        }
    }

    let kind = if function.is_async() { " for async functions" } else { "" };
    let example = example(function, options, &arguments);
    let mut text = format!("This is a decorator{kind}. Apply it with `#[wraps({example})]`.");
    text += &defaults;
    if let Some(ty) = &options.injects {
        text += &format!(" It supplies an `#[inject]` parameter of the type `{}`.", display(ty));
    }
    text
}

fn default_value(param: &PatType) -> Option<String> {
    let value = attributes::options(attributes::find(&param.attrs, "default")?);
    Some(if value.is_empty() { "Default::default()".to_owned() } else { display(&value) })
}

/// The decorator as `#[wraps]` lists it: `Type::name(a, b = ..) -> Result`.
fn example(function: &Function, options: &Options, arguments: &[String]) -> String {
    let owner = match function.receiver() {
        Some(_) => "value.",
        None if options.is_associated => "Type::",
        None => "",
    };
    let mut text = format!("{owner}{}", function.sig.ident);
    if !arguments.is_empty() {
        text += &format!("({})", arguments.join(", "));
    }
    let result = display(&function.output());
    let call_types = function.params().next().and_then(|call| CallTypes::of(&call.ty));
    let keeps_result = call_types.is_some_and(|types| display(types.result) == result);
    if !keeps_result {
        text += &format!(" -> {result}");
    }
    text
}
