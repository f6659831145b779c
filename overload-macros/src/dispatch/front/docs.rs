//! What rustdoc says of a dispatcher, after the user's own text.

use crate::calls::rustdoc;
use crate::model::{Function, attributes};
use syn::Attribute;
use syn::parse::Parser;

/// `labels` are those of the dispatched parameters. Only an open dispatcher has a `target`, as
/// `#[register]` names it.
pub fn note(function: &Function, labels: &[&str], target: Option<&str>) -> Vec<Attribute> {
    let names: Vec<String> = labels.iter().map(|label| format!("`{label}`")).collect();
    let what = match &names[..] {
        [only] => format!("the type of {only}"),
        _ => format!("the types of {}", names.join(" and ")),
    };
    let who = target.map_or("Its set of methods is closed.".to_owned(), |target| {
        format!("Any crate can add one with `#[register({target})]`.")
    });
    let text = format!("This is a dispatcher: it runs the method that fits {what}. {who}");
    let lines = attributes::doc_lines(&function.attrs);
    let note = rustdoc::section(&lines, (!lines.is_empty()).then_some("Dispatch"), &text);
    // With defaults, rustdoc sees a stand-in that has only the plain docs. A decorator may read those.
    if function.first_default().is_some() && !function.may_be_wrapped() {
        return Attribute::parse_outer.parse2(note).unwrap_or_default();
    }
    rustdoc::only_for_rustdoc(&note)
}
