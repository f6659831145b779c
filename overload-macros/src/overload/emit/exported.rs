//! An overload that an attribute exports, although it does not have the plain name.
//!
//! The plain name is a generic selector, or another overload, so this one gets a function of its own:
//!
//! ```text
//! #[overload(add)] #[wasm_bindgen(js_name = addText)] pub fn add(text: &str) { .. }
//! // has, in its constant
//! const _: () = { #[wasm_bindgen(js_name = addText)] pub fn add(text: &str) { __Overload::add(text) } };
//! ```

use crate::calls::entry_points::required_only;
use crate::calls::{Callable, Definition};
use crate::model::neighbours::exports;
use crate::model::{Context, Function, attributes, names};
use crate::overload::parse::overloads::Overload;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Attribute, Visibility};

/// The function for an exported overload of a free set. `scope` goes before the name of `callable`.
pub fn free_function(
    context: &Context,
    definition: &Definition,
    callable: &Callable,
    scope: &TokenStream,
) -> Option<TokenStream> {
    exports::is_exported(&definition.function).then(|| {
        let function = with_attributes(context, definition, callable, scope);
        quote!(const _: () = { #function };)
    })
}

/// The hidden method that has the symbol of an overload, if that names one.
pub fn method_with_symbol(
    context: &Context,
    definition: &Definition,
    callable: &Callable,
) -> Option<Function> {
    definition.function.attrs.iter().any(attributes::names_symbol).then(|| {
        let mut method = with_attributes(context, definition, callable, &quote!(Self::));
        method.attrs.retain(|attr| !attributes::is(attr, "doc") && !attributes::is_binding(attr));
        exports::keep_symbol(&mut method);
        method.vis = Visibility::Inherited;
        method.sig.ident = names::hidden("symbol", &callable.callee);
        method
    })
}

fn with_attributes(
    context: &Context,
    definition: &Definition,
    callable: &Callable,
    scope: &TokenStream,
) -> Function {
    let mut function = required_only(context, definition, callable, scope);
    function.attrs.extend(attributes::share(&definition.function.attrs).interface);
    function
}

/// Reports the methods among `overloads` that a binding is meant to export, and would silently lack.
/// `block` has the attributes of their `impl`.
pub fn check_methods(
    context: &mut Context,
    block: &[Attribute],
    overloads: &[Overload],
    has_primary: bool,
) {
    let first = overloads[0].function();
    let name = first.name();
    if !has_primary {
        let is_bound = block.iter().chain(&first.attrs).any(attributes::is_binding);
        // Only pyo3 exports private methods.
        let is_visible = attributes::find(block, "pymethods").is_some()
            || overloads.iter().any(|it| matches!(it.function().vis, Visibility::Public(_)));
        if is_bound && is_visible {
            let message = format!(
                "only one overload of `{name}` can be exported: mark it `#[primary]`, or move them \
                 all to another `impl`"
            );
            return context.error(&first.sig.ident, message);
        }
    }
    for overload in &overloads[1..] {
        let mut attrs = overload.function().attrs.iter();
        let is_written = |attr: &Attribute| !attributes::is(attr, attributes::BINDING_MARKER);
        if let Some(attr) = attrs.find(|attr| attributes::is_binding(attr) && is_written(attr)) {
            let message = format!(
                "only the primary overload of `{name}` can be exported: export a method of another \
                 name that calls this one"
            );
            context.error(attr, message);
        }
    }
}
