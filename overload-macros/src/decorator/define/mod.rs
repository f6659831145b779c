//! `#[decorator]`: gives a decorator the wrapped body as a hidden parameter, and an async form.
//!
//! ```text
//! #[decorator]
//! fn d<S, A, R>(call: Call<S, A, R>, x: u8) -> R { call.proceed() }
//! // becomes, in outline
//! fn d<S, A, R, Body: FnMut(Input<S, A>) -> R>(parts: PendingCall<Call<S, A, R>, Body>, own: Arguments<..>) -> R {
//!     let call = BoundCall(parts, ..);
//!     let x: u8 = own.0;
//!     call.proceed()
//! }
//! enum d {}
//! impl d {
//!     async fn for_async_fn<S, A, R, Body, Future>(parts: .., own: ..) -> R { .. call.proceed().await }
//! }
//! ```

mod call_uses;
mod check;
mod docs;
mod forms;
mod mistakes;
mod options;
mod statics;

use crate::model::{Context, Item, attributes};
use crate::syntax::print::display;
use call_uses::Form;
pub use call_uses::arguments;
use check::{SIGNATURE, check};
use forms::Forms;
use options::Options;
use proc_macro2::TokenStream;
use quote::quote;

pub fn decorator(
    context: &mut Context,
    options: TokenStream,
    item: Item,
) -> syn::Result<TokenStream> {
    let Item::Function(mut function) = item else {
        return Err(
            item.error(format!("`#[decorator]` goes on a function or a method: {SIGNATURE}"))
        );
    };
    let options = Options::parse(context, options, &function);
    if let Err(error) = check(&mut function, &options, &context.runtime) {
        context.check::<()>(Err(error));
        // The body would only repeat the mistake: a plain `Call` cannot proceed.
        function.body = None;
        attributes::take(&mut function.attrs, "wraps");
        return Ok(Item::Function(function).into_plain_rust());
    }
    let mut forms = Forms::new(context, &function, &options);

    if function.is_async() {
        let mut asynchronous = forms.form(context, &function, Form::Async);
        asynchronous.attrs.extend(function.attrs.iter().cloned());
        asynchronous.attrs.extend(docs::of_async(&function, &options));
        let mut output = forms.place_async_form(asynchronous, true);
        if options.is_associated && !attributes::doc_lines(&function.attrs).is_empty() {
            let documented = docs::as_written(&function, &options);
            output.extend(quote!(#[cfg(doc)] #documented));
        }
        output.extend(forms.declare_labels());
        return Ok(output);
    }
    let documented = docs::as_written(&function, &options);
    let mut output = quote!(#[cfg(doc)] #documented);
    if options.sync.is_none() && !options.is_associated {
        output.extend(statics::hoist(&mut function));
    }
    let mut sync = forms.form(context, &function, Form::Sync);
    sync.attrs.extend(function.attrs.iter().cloned());
    output.extend(quote!(#[cfg(not(doc))] #sync));
    if options.sync.is_none() {
        let mut twin = forms.form(context, &function, Form::Twin);
        // An allowance would make this form count as used, and with it the one that it mentions.
        let shared = attributes::share(&function.attrs).implementation.into_iter();
        twin.attrs.extend(shared.filter(|attr| display(&attr.meta) != "allow(dead_code)"));
        twin.attrs.extend(
            function.attrs.iter().filter(|attr| attributes::is(attr, "deprecated")).cloned(),
        );
        output.extend(forms.place_async_form(twin, false));
    }
    output.extend(forms.declare_labels());
    Ok(output)
}
