//! Reading the user's attributes, and sharing them out when one function becomes two.

use crate::syntax::tokens::mentions;
use proc_macro2::TokenStream;
use syn::{Attribute, Expr, ExprLit, Lit, Meta, parse_quote};

/// Attributes that mean something only inside an item that one of ours covers.
const HELPERS: [&str; 8] =
    ["base", "default", "dispatch", "inject", "outer", "primary", "returns", "variadic"];

/// rustc's own attributes, which leave their item as it is written.
const BUILT_IN: [&str; 15] = [
    "allow",
    "cold",
    "deny",
    "deprecated",
    "doc",
    "expect",
    "export_name",
    "forbid",
    "inline",
    "must_use",
    "no_mangle",
    "target_feature",
    "track_caller",
    "unsafe",
    "warn",
];

/// Our own attribute macros.
const OURS: [&str; 12] = [
    "calls",
    "class",
    "collect",
    "decorator",
    "delegatable",
    "delegate",
    "multidispatch",
    "overload",
    "register",
    "singledispatch",
    "wraps",
    "wraps_from_above",
];

/// The attributes of wasm-bindgen, pyo3 and napi, which offer a function to another language. Tokens
/// cannot tell those from a macro that changes the body, as most do, so they are known by name.
const BINDINGS: [&str; 12] = [
    BINDING_MARKER,
    "classattr",
    "classmethod",
    "deleter",
    "getter",
    "napi",
    "new",
    "pymethods",
    "pyo3",
    "setter",
    "staticmethod",
    "wasm_bindgen",
];

/// What `#[wasm_bindgen]` on a block puts on each of its methods.
pub const BINDING_MARKER: &str = "__wasm_bindgen_class_marker";

/// Whether the attribute's path ends in `name`: `#[wraps]` or `#[overload_runtime::wraps]`.
pub fn is(attr: &Attribute, name: &str) -> bool {
    attr.path().segments.last().is_some_and(|segment| segment.ident == name)
}

/// The first attribute called `name`.
pub fn find<'a>(attrs: &'a [Attribute], name: &str) -> Option<&'a Attribute> {
    attrs.iter().find(|attr| is(attr, name))
}

/// Whether the attribute may be a macro that rewrites its item, and is not one of rustc's own.
pub fn may_be_macro(attr: &Attribute) -> bool {
    attr.path().get_ident().is_none_or(|name| !BUILT_IN.contains(&name.to_string().as_str()))
}

pub fn is_ours(attr: &Attribute) -> bool {
    OURS.iter().any(|name| is(attr, name))
}

/// Whether the attribute is a macro of another crate.
pub fn is_foreign_macro(attr: &Attribute) -> bool {
    let inert = ["automatically_derived", "cfg", "clippy", "diagnostic", "rustfmt"];
    let first = attr.path().segments.first();
    let is_inert = first.is_some_and(|first| inert.iter().any(|name| first.ident == name));
    may_be_macro(attr) && !is_inert && !is_ours(attr)
}

/// Whether the attribute offers a function, or the methods of a block, to another language.
pub fn is_binding(attr: &Attribute) -> bool {
    BINDINGS.iter().any(|name| is(attr, name))
}

/// Whether the attribute names the function's symbol, also inside `unsafe(..)`.
pub fn names_symbol(attr: &Attribute) -> bool {
    let is_named = |name: &str| is(attr, name) || (is(attr, "unsafe") && mentions(attr, name));
    is_named("no_mangle") || is_named("export_name")
}

/// Whether the attribute hands its function to callers elsewhere. It belongs on the function that
/// callers see, and not on a hidden one with the body.
pub fn exports(attr: &Attribute) -> bool {
    is_binding(attr) || names_symbol(attr) || is(attr, "collect")
}

/// `attr` with nothing left to do, as an attribute on the enclosing item has done its work.
///
/// If it were removed, the user's import of it would be reported as unused.
pub fn covered(attr: &Attribute) -> Attribute {
    let path = attr.path();
    parse_quote!(#[#path(__covered)])
}

/// Whether `options` are those that [`covered`] writes.
pub fn is_covered(options: &TokenStream) -> bool {
    options.to_string() == "__covered"
}

/// The options of `attr`, as its macro would get them.
pub fn options(attr: &Attribute) -> TokenStream {
    attr.meta.require_list().map(|list| list.tokens.clone()).unwrap_or_default()
}

/// Removes the attributes called `name`, and returns them.
pub fn take(attrs: &mut Vec<Attribute>, name: &str) -> Vec<Attribute> {
    attrs.extract_if(.., |attr| is(attr, name)).collect()
}

/// Removes our helper attributes, which rustc would report as unknown.
pub fn strip_helpers(attrs: &mut Vec<Attribute>) {
    attrs.retain(|attr| !HELPERS.iter().any(|name| attr.path().is_ident(name)));
}

/// The lines of the doc comment that are plain text, without the space after `///`.
pub fn doc_lines(attrs: &[Attribute]) -> Vec<String> {
    let docs = attrs.iter().filter(|attr| attr.path().is_ident("doc"));
    let lines = docs.filter_map(|attr| match &attr.meta.require_name_value().ok()?.value {
        Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => Some(text.value()),
        _ => None,
    });
    lines.map(|line| line.strip_prefix(' ').unwrap_or(&line).to_owned()).collect()
}

/// `#[allow(deprecated)]`, if `attrs` deprecate their item or allow deprecated names in it.
///
/// Generated code repeats the item's names, and would otherwise warn where the item does not.
pub fn allow_deprecated<'a>(attrs: impl IntoIterator<Item = &'a Attribute>) -> Option<Attribute> {
    let is_reason = |attr: &Attribute| {
        let silences_lints = is(attr, "allow") || is(attr, "expect");
        is(attr, "deprecated") || (silences_lints && mentions(attr, "deprecated"))
    };
    attrs.into_iter().any(is_reason).then(|| parse_quote!(#[allow(deprecated)]))
}

/// A function's attributes, shared out between what callers see and what holds the user's body.
#[derive(Default)]
pub struct Shares {
    pub interface: Vec<Attribute>,
    pub implementation: Vec<Attribute>,
}

/// Gives each of `attrs` to the function, or the functions, on which it has its effect.
pub fn share(attrs: &[Attribute]) -> Shares {
    let mut shares = Shares::default();
    for attr in attrs.iter().cloned() {
        let name = attr.path().get_ident().map(ToString::to_string).unwrap_or_default();
        match name.as_str() {
            // Decorators can read the docs, so the implementation needs them too. It hides them
            // from doctests, or each example would run twice.
            "doc" if attrs.iter().any(|attr| is(attr, "wraps")) => {
                let doc = &attr.meta;
                shares.implementation.push(parse_quote!(#[cfg_attr(not(doctest), #doc)]));
                shares.interface.push(attr);
            }
            "doc" | "must_use" | "deprecated" | "unsafe" => shares.interface.push(attr),
            _ if exports(&attr) => shares.interface.push(attr),
            "allow" | "warn" | "deny" | "forbid" | "track_caller" | "target_feature" => {
                shares.interface.push(attr.clone());
                shares.implementation.push(attr);
            }
            // The lint may fire on either half, and an expectation on the other would be unmet.
            "expect" => {
                let attr = expectation_as_allowance(attr);
                shares.interface.push(attr.clone());
                shares.implementation.push(attr);
            }
            _ => shares.implementation.push(attr),
        }
    }
    shares
}

/// `attrs` with `#[allow]` for `#[expect]`, for a function whose body has moved elsewhere. The lints
/// move with the body, so the expectations would be unmet.
pub fn without_expectations(attrs: &[Attribute]) -> Vec<Attribute> {
    let relax =
        |attr: Attribute| if is(&attr, "expect") { expectation_as_allowance(attr) } else { attr };
    attrs.iter().cloned().map(relax).collect()
}

fn expectation_as_allowance(mut attr: Attribute) -> Attribute {
    if let Meta::List(list) = &mut attr.meta {
        list.path = parse_quote!(allow);
    }
    attr
}
