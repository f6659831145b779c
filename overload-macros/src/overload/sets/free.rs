//! Sets of free functions, which any module or crate can join.
//!
//! ```text
//! #[overload] fn add(a: i64, b: i64) -> i64 { .. }
//! // opens a set
//! enum add {}
//! fn add<A, B>(a: A, b: B) -> .. where add: Takes2<A, B> { <add as Takes2<A, B>>::call(a, b) }
//! const _: () = { /* the body and its impls: see `free_overload.rs` */ };
//! ```
//!
//! An overload that joins the set emits the constant alone. A primary one stays the function that
//! it is, in place of the selector. See `overload_functions.expanded.rs` and
//! `overload_primary.expanded.rs` in `tests/expansions/`.
//!
//! Trusted: the set may implement `UnsafeSet` only if its selector is `unsafe`.

use super::free_overload::{FreeOverload, OpenedSet};
use crate::calls::entry_points::{PlainFunction, turbofish_functions};
use crate::calls::{Callable, Definition, FunctionKind, MAX_ARITY, long_signature, rustdoc};
use crate::model::{Context, Function};
use crate::overload::analysis::result::{self, SetResults};
use crate::overload::emit::selectors::{PlainInterface, SelectorBuilder};
use crate::overload::emit::{apply, docs};
use crate::overload::impls::unsafe_set_impl;
use crate::overload::parse::options::OverloadOptions;
use crate::overload::parse::overlap::Overlaps;
use crate::overload::parse::overloads::{self, Overload};
use crate::syntax::guesses::PRIMITIVE;
use crate::syntax::spans::generated;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Path;

pub fn expand(context: &mut Context, options: &OverloadOptions, function: Function) -> TokenStream {
    let overload = Overload::new(context, options, function, Definition::with_body);
    match &options.set {
        Some(set) => join_set(context, set, &overload),
        None => open_set(context, vec![overload]),
    }
}

fn join_set(context: &mut Context, set: &Path, overload: &Overload) -> TokenStream {
    if let Some(attribute) = &overload.primary {
        let message = "the primary overload opens its set: give it a bare `#[overload]`, and let \
                       the others join it";
        context.error(attribute, message);
    }
    FreeOverload::new(context, overload).expand(context, set, None)
}

/// Opens a set with the overloads known so far.
pub fn open_set(context: &mut Context, mut overloads: Vec<Overload>) -> TokenStream {
    let is_marked_primary = overloads::put_primary_first(context, &mut overloads);
    // What stands for the whole set is modelled on the first overload, but is as visible as any.
    let mut first = overloads[0].definition.clone();
    if let Some(widest) = overloads::most_visible(overloads.iter().map(Overload::function)) {
        first.function.vis = widest.vis.clone();
    }

    let name = first.name();
    if is_marked_primary && PRIMITIVE.iter().any(|primitive| name == primitive) {
        let message = format!(
            "a set also takes its name as a type, and would hide `{name}`; give the overloads \
             another name, or put them in an `impl`"
        );
        context.error(name, message);
        return first.written().into_token_stream();
    }

    let is_dynamic = overloads.iter().any(|overload| overload.is_dynamic);
    if overloads.len() == 1 && !is_marked_primary && cannot_be_selected(&first) {
        return lone_function(context, &first, is_dynamic);
    }
    let has_primary = is_marked_primary || !result::suits_plain_selector(&first.function);
    let mut items = joinable_set_type(context, &first, is_dynamic);
    items.extend(functions_and_impls(context, &first, &overloads, has_primary));
    items
}

/// Whether no trait can stand for `function`: it is `const` or `extern`, or has too many parameters.
fn cannot_be_selected(function: &Definition) -> bool {
    function.needs.len() > MAX_ARITY || result::lost_qualifier(&function.function).is_some()
}

/// A function that has its defaults and `call!`, but that no overload can join.
fn lone_function(context: &mut Context, definition: &Definition, is_dynamic: bool) -> TokenStream {
    let set_type = set_type(definition);
    let plain = PlainFunction::new(context, definition, FunctionKind::Free);
    let function = plain.with_entries(context, FunctionKind::Free);
    if !is_dynamic {
        return quote!(#[doc(hidden)] #set_type #function);
    }
    let table = apply::table(context, &definition.function);
    let set = generated(definition.name());
    let table_entries = apply::table_entries(context, &set, &plain.callables, &plain.scope);
    quote!(#set_type #table #function #table_entries)
}

/// The empty type that has the function's name. Types and functions do not clash, and one `use`
/// imports both.
fn set_type(first: &Definition) -> TokenStream {
    let doc = format!("The overloads of [`{0}`](fn@{0}).", first.function.name());
    let settings = docs::doc_settings(first);
    let vis = first.function.generated_visibility();
    let name = generated(first.name());
    quote!(#[doc = #doc] #settings #vis enum #name {})
}

/// The set's type with what lets overloads join it, and the module that rustdoc gets in its place.
fn joinable_set_type(context: &Context, first: &Definition, is_dynamic: bool) -> TokenStream {
    let module = docs::set_module(context, first, is_dynamic);
    let set_type = set_type(first);
    let table = is_dynamic.then(|| {
        let table = apply::table(context, &first.function);
        quote!(#[cfg(not(doc))] #table)
    });
    let runtime = &context.runtime;
    let name = generated(first.name());
    quote! {
        #module
        #[cfg(not(doc))] #set_type
        #table
        // This implements `Set`. If a name opens two sets, rustc's error shows the macro's name.
        #[cfg(not(doc))]
        #runtime::__each_overload_after_the_first_must_name_its_set_in_the_attribute!(#name);
    }
}

/// The function that has the plain name, and the constant of each overload.
fn functions_and_impls(
    context: &mut Context,
    first: &Definition,
    overloads: &[Overload],
    has_primary: bool,
) -> TokenStream {
    let name = generated(first.name());
    let mut items = TokenStream::new();
    let mut members = Vec::new();
    for (index, overload) in overloads.iter().enumerate() {
        if has_primary && index == 0 {
            let definition = &overload.definition;
            let note = docs::note_on_first_function(definition);
            let function =
                PlainFunction::documented(context, definition, FunctionKind::Free, &note);
            function.plain.to_tokens(&mut items);
            members.push(FreeOverload::primary(overload, name.clone(), function));
        } else {
            members.push(FreeOverload::new(context, overload));
        }
    }

    let callables: Vec<&Callable> = members.iter().flat_map(|member| &member.callables).collect();
    let plain_arity = (!has_primary).then(|| first.required().min(MAX_ARITY));
    if let Some(arity) = plain_arity {
        items.extend(selector(context, first, overloads, &callables, arity));
    }
    let turbofish = turbofish_functions(context, callables.iter().copied());
    if !turbofish.is_empty() {
        items.extend(quote!(#[cfg(not(doc))] impl #name { #turbofish }));
    }

    let set = Path::from(first.name().clone());
    let vis = first.function.generated_visibility();
    let overlaps = Overlaps::report(context, overloads);
    for (overload_index, member) in members.iter().enumerate() {
        let opened = OpenedSet {
            overload_index,
            vis: &vis,
            plain_arity,
            callables: &callables,
            overlaps: &overlaps,
        };
        items.extend(member.expand(context, &set, Some(&opened)));
    }
    items
}

/// The selector of the plain call, and the stub that rustdoc gets in its place.
fn selector(
    context: &Context,
    first: &Definition,
    overloads: &[Overload],
    callables: &[&Callable],
    arity: usize,
) -> TokenStream {
    let set = generated(first.name()).into_token_stream();
    let mut candidates = callables.to_vec();
    candidates.retain(|callable| callable.arities().contains(&arity));

    let summary = docs::summary(overloads, Some(arity));
    let allow_long = long_signature(arity);
    let lints = first.interface(&["must_use", "deprecated"]);
    let is_unsafe = callables[0].is_unsafe();
    // An overload that joins later may track its caller, or return a future or an iterator.
    let interface = PlainInterface {
        model: &first.function,
        attrs: quote!(#summary #allow_long #(#lints)* #[inline] #[track_caller]),
        vis: first.function.generated_visibility(),
        is_unsafe,
        arity,
        results: SetResults::Any,
    };
    let selector =
        SelectorBuilder::for_free_functions(context, &set, candidates).plain_call(interface);

    let unsafe_set = is_unsafe.then(|| {
        let item = unsafe_set_impl(context, &set, &quote!());
        quote!(#[cfg(not(doc))] #item)
    });
    let stub = rustdoc::stub(first, &docs::note_on_first_function(first));
    quote! {
        #[cfg(not(doc))] #selector
        #unsafe_set
        #[cfg(doc)] #stub
    }
}
