//! `#[decorator]`: gives a decorator the wrapped body as a hidden parameter, and an async form.
//!
//! ```text
//! #[decorator]
//! fn d<S, A, R>(call: Call<S, A, R>, x: u8) -> R { call.proceed() }
//! // becomes, in outline
//! fn d<S, A, R, Shape, Body: FnMut(Once<S, A>) -> R>(parts: (Call<S, A, R>, Shape, Body), x: u8) -> R {
//!     let call = BoundCall { parts };
//!     call.proceed()
//! }
//! enum d {}
//! impl d {
//!     async fn for_async_fn<S, A, R, Shape, Body, Run>(parts: .., x: u8) -> R { call.proceed().await }
//! }
//! ```

mod call_uses;
mod check;
mod forms;
mod mistakes;
mod options;
mod statics;

use super::protocol::support;
use crate::model::{Body, Context, Function, Item, attributes, types};
use call_uses::Form;
use check::{SIGNATURE, check};
use forms::Forms;
use options::Options;
use proc_macro2::TokenStream;
use quote::quote;
use syn::parse_quote;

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
    if let Err(error) = check(&mut function, &options) {
        context.check::<()>(Err(error));
        // The body would only repeat the mistake: a plain `Call` cannot proceed.
        function.body = None;
        attributes::take(&mut function.attrs, "wraps");
        return Ok(Item::Function(function).into_plain_rust());
    }
    let forms = Forms { support: support(context), options: &options };

    if function.is_async() {
        let mut asynchronous = forms.form(&function, Form::Async);
        asynchronous.attrs.extend(function.attrs.iter().cloned());
        // rustdoc shows this form as a type, since a sync function may have its name.
        if !attributes::doc_lines(&function.attrs).is_empty() {
            let text = format!("\n```text\n{}\n```", types::display(&function.sig));
            asynchronous.attrs.push(parse_quote!(#[doc = #text]));
        }
        return Ok(forms.place_async_form(asynchronous, true));
    }
    let documented = Function { body: Some(Body::new(quote!(loop {}))), ..function.clone() };
    let mut output = quote!(#[cfg(doc)] #documented);
    if options.sync.is_none() && !options.is_associated {
        output.extend(statics::hoist(&mut function));
    }
    let mut sync = forms.form(&function, Form::Sync);
    sync.attrs.extend(function.attrs.iter().cloned());
    output.extend(quote!(#[cfg(not(doc))] #sync));
    if options.sync.is_none() {
        let mut twin = forms.form(&function, Form::Twin);
        // An allowance would make this form count as used, and with it the one that it mentions.
        let shared = attributes::share(&function.attrs).implementation.into_iter();
        twin.attrs.extend(shared.filter(|attr| types::display(&attr.meta) != "allow(dead_code)"));
        twin.attrs.extend(
            function.attrs.iter().filter(|attr| attributes::is(attr, "deprecated")).cloned(),
        );
        output.extend(forms.place_async_form(twin, false));
    }
    Ok(output)
}
