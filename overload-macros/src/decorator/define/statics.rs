//! A `static` in a decorator, whose body is compiled twice.

use crate::model::Function;
use crate::syntax::tokens::mentions;
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::parse::Parser;
use syn::{Stmt, parse_quote};

/// Moves each `static` of the body out, so that the two forms share it.
pub fn hoist(function: &mut Function) -> TokenStream {
    let mut hoisted = TokenStream::new();
    let Some(body) = function.body.as_mut().filter(|body| mentions(&body.tokens, "static")) else {
        return hoisted;
    };
    let Ok(mut statements) = syn::Block::parse_within.parse2(body.tokens.clone()) else {
        return hoisted;
    };
    // Outside, a `static` would no longer see the other items of the body.
    let mut items = statements.iter().filter(|statement| matches!(statement, Stmt::Item(_)));
    let (Some(Stmt::Item(syn::Item::Static(_))), None) = (items.next(), items.next()) else {
        return hoisted;
    };
    for statement in &mut statements {
        if let Stmt::Item(syn::Item::Static(item)) = statement {
            let name = item.ident.clone();
            let hidden = format_ident!(
                "__overload_{}_{}",
                function.sig.ident,
                name,
                span = Span::call_site()
            );
            item.ident = hidden.clone();
            let conditions = item.attrs.iter().filter(|attr| attr.path().is_ident("cfg"));
            hoisted.extend(quote!(#item));
            *statement = parse_quote!(#(#conditions)* use #hidden as #name;);
        }
    }
    body.tokens = quote!(#(#statements)*);
    hoisted
}
