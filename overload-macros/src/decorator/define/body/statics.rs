//! Moves a `static` out of a decorator. The body is compiled once for each form, so sync and async
//! functions would each get their own copy of it.
//!
//! ```text
//! fn counted(..) { static CALLS: AtomicU32 = ..; .. }
//! // becomes
//! static __overload_counted_CALLS: AtomicU32 = ..;
//! fn counted(..) { use __overload_counted_CALLS as CALLS; .. }
//! ```

use crate::model::Function;
use crate::syntax::tokens::mentions;
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::parse::Parser;
use syn::{Item, Stmt, parse_quote};

/// If a `static` is the only item among the statements of `function`, moves it out and returns it.
/// Otherwise returns nothing, and any `static` that stays keeps an async form from being derived.
pub fn hoist_static(function: &mut Function) -> TokenStream {
    try_hoist(function).unwrap_or_default()
}

fn try_hoist(function: &mut Function) -> Option<TokenStream> {
    let body = function.body.as_mut().filter(|body| mentions(&body.tokens, "static"))?;
    let mut statements = syn::Block::parse_within.parse2(body.tokens.clone()).ok()?;
    let mut items = statements.iter_mut().filter(|statement| matches!(statement, Stmt::Item(_)));
    let statement = items.next()?;
    // Outside the body, the `static` could no longer name another item of it.
    if items.next().is_some() {
        return None;
    }
    let Stmt::Item(Item::Static(item)) = statement else { return None };

    let decorator = &function.sig.ident;
    let name = item.ident.clone();
    let hidden = format_ident!("__overload_{}_{}", decorator, name, span = Span::call_site());
    item.ident = hidden.clone();
    let hoisted = quote!(#item);
    let conditions = item.attrs.iter().filter(|attr| attr.path().is_ident("cfg"));
    *statement = parse_quote!(#(#conditions)* use #hidden as #name;);
    body.tokens = quote!(#(#statements)*);
    Some(hoisted)
}
