//! Decides which forms a decorator has, and which of the user's attributes each gets.

use super::body::{Form, hoist_static};
use super::check::{SIGNATURE, check};
use super::emit::{Forms, docs, place_async_form};
use super::options::Options;
use crate::model::{Context, Function, Item, attributes};
use crate::syntax::print::display;
use proc_macro2::TokenStream;
use quote::quote;
use syn::Attribute;

pub fn decorator(
    context: &mut Context,
    options: TokenStream,
    item: Item,
) -> syn::Result<TokenStream> {
    let Item::Function(mut function) = item else {
        let message = format!("`#[decorator]` goes on a function or a method: {SIGNATURE}");
        return Err(item.error(message));
    };
    let options = Options::parse(context, options, &function);
    let checked = check(&mut function, &options, &context.runtime);
    if context.check(checked).is_none() {
        // The body would give more errors, as a plain `Call` has no method to proceed.
        function.body = None;
        attributes::take(&mut function.attrs, "wraps");
        return Ok(Item::Function(function).into_plain_rust());
    }
    if function.is_async() {
        Ok(expand_async_fn(context, &function, &options))
    } else {
        Ok(expand_sync_fn(context, function, &options))
    }
}

/// A decorator that is written as an `async fn` has only the async form.
fn expand_async_fn(context: &mut Context, function: &Function, options: &Options) -> TokenStream {
    let mut forms = Forms::new(context, function, options);
    let mut async_form = forms.write(context, function, Form::WrittenAsync);
    async_form.attrs.extend(function.attrs.iter().cloned());
    async_form.attrs.extend(docs::for_async_form(function, options));
    let mut output = place_async_form(context, options, async_form, Form::WrittenAsync);

    // In an `impl` the async form has a hidden name, so rustdoc needs a function with the user's.
    if options.is_associated && !attributes::doc_lines(&function.attrs).is_empty() {
        let documented = docs::as_written(function, options);
        output.extend(quote!(#[cfg(doc)] #documented));
    }
    let labels = forms.declare_labels();
    quote!(#output #labels)
}

/// A decorator that is written as a `fn` has the sync form and, unless it has the option `sync`, an
/// async form that is derived from the same body.
fn expand_sync_fn(context: &mut Context, mut function: Function, options: &Options) -> TokenStream {
    let derives_async_form = options.sync.is_none();
    let mut forms = Forms::new(context, &function, options);
    let documented = docs::as_written(&function, options);
    let mut output = quote!(#[cfg(doc)] #documented);
    if derives_async_form && !options.is_associated {
        output.extend(hoist_static(&mut function));
    }

    let mut sync_form = forms.write(context, &function, Form::Sync);
    sync_form.attrs.extend(function.attrs.iter().cloned());
    output.extend(quote!(#[cfg(not(doc))] #sync_form));

    if derives_async_form {
        let mut async_form = forms.write(context, &function, Form::DerivedAsync);
        async_form.attrs.extend(attributes_for_derived_form(&function.attrs));
        output.extend(place_async_form(context, options, async_form, Form::DerivedAsync));
    }
    let labels = forms.declare_labels();
    quote!(#output #labels)
}

fn attributes_for_derived_form(written: &[Attribute]) -> Vec<Attribute> {
    let mut attrs = attributes::share(written).implementation;
    // `allow(dead_code)` would make the derived form count as used, and with it the sync form,
    // which it mentions. The user's `#[expect(dead_code)]` would then be unmet.
    attrs.retain(|attr| display(&attr.meta) != "allow(dead_code)");
    attrs.extend(written.iter().filter(|attr| attributes::is(attr, "deprecated")).cloned());
    attrs
}
