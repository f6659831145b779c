//! A generated function that stands for the user's, where an attribute hands it to callers elsewhere.

use crate::model::{Function, attributes};
use crate::syntax::tokens::{is_word, map_tokens};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Error, parse_quote};

pub fn is_exported(function: &Function) -> bool {
    function.attrs.iter().any(attributes::exports)
}

/// Gives `forwarder` what an exporting attribute reads of the function `written`, which it calls.
pub fn make_like_written(forwarder: &mut Function, written: &Function) {
    // `#[collect]` takes the function's line from this token.
    forwarder.sig.ident = written.sig.ident.clone();
    // rustc warns of `#[inline]` on an exported symbol.
    if written.attrs.iter().any(attributes::names_symbol) {
        attributes::take(&mut forwarder.attrs, "inline");
    }
    for (param, written) in forwarder.params_mut().zip(written.params()) {
        param.attrs = written.attrs.clone();
        param.attrs.retain(attributes::is_binding);
    }
}

/// Makes `forwarder` an `async fn` if `written` is one. Bindings go by that word, and would take a
/// returned future for a value to convert.
pub fn restore_async(forwarder: &mut Function, written: &Function) {
    if written.is_async()
        && !forwarder.is_async()
        && let Some(body) = &mut forwarder.body
    {
        forwarder.sig.asyncness = written.sig.asyncness;
        forwarder.sig.output = written.sig.output.clone();
        let future = &body.tokens;
        body.tokens = quote!(let __future = { #future }; __future.await);
    }
}

/// Turns `no_mangle` into `export_name`, so that `function` can be renamed and keep its symbol.
pub fn keep_symbol(function: &mut Function) {
    let name = function.name();
    for attr in function.attrs.iter_mut().filter(|attr| attributes::names_symbol(attr)) {
        let meta = map_tokens(attr.meta.to_token_stream(), &mut |token| {
            if is_word(Some(&token), "no_mangle") {
                quote_spanned!(token.span()=> export_name = #name)
            } else {
                token.into()
            }
        });
        attr.meta = parse_quote!(#meta);
    }
}

/// Refuses `#[pyfunction]` on a free function for which the attribute `name` declares a type.
pub fn refuse_pyfunction(name: &str, function: &Function) -> syn::Result<()> {
    let Some(attr) = attributes::find(&function.attrs, "pyfunction") else { return Ok(()) };
    let function = function.name();
    let message = format!(
        "`#[pyfunction]` and `#[{name}]` each declare a type or module called `{function}`: export a \
         function that calls this one, with `#[pyfunction(name = \"{function}\")]`"
    );
    Err(Error::new_spanned(attr, message))
}
