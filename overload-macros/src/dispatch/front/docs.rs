//! What rustdoc says of a dispatcher, after the user's own text.

use crate::calls::rustdoc;
use crate::model::{Function, attributes};
use syn::Attribute;
use syn::parse::Parser;

/// `labels` are those of the dispatched parameters. `register_as` is the path that `#[register]` takes,
/// if other crates can add methods.
pub fn note(function: &Function, labels: &[&str], register_as: Option<&str>) -> Vec<Attribute> {
    let names: Vec<String> = labels.iter().map(|label| format!("`{label}`")).collect();
    let what = match &names[..] {
        [only] => format!("the type of {only}"),
        _ => format!("the types of {}", names.join(" and ")),
    };
    let who = match register_as {
        Some(path) => format!("Any crate can add one with `#[register({path})]`."),
        None => "Its set of methods is closed.".to_owned(),
    };
    let text = format!("This is a dispatcher: it runs the method that fits {what}. {who}");
    let lines = attributes::doc_lines(&function.attrs);
    let heading = (!lines.is_empty()).then_some("Dispatch");
    let note = rustdoc::section(&lines, heading, &text);
    // A decorator may read the docs, so the note is usually for rustdoc alone. But with defaults
    // rustdoc sees a stand-in for the function, which gets only plain `#[doc]` attributes.
    if function.first_default().is_some() && !function.may_be_wrapped() {
        return Attribute::parse_outer.parse2(note).unwrap_or_default();
    }
    rustdoc::only_for_rustdoc(&note)
}
