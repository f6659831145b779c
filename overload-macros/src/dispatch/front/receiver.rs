//! `#[dispatch]` on `self`.
//!
//! The back ends dispatch on ordinary parameters. So such a receiver becomes one, which keeps the name
//! `self`, and the public functions and the fallback turn it into a receiver again.
//!
//! ```text
//! fn name(#[dispatch] &self, prefix: &str) -> &str
//! // is, to a back end
//! fn name<'__self>(#[dispatch] self: &'__self Self, prefix: &str) -> &'__self str
//! ```

use crate::model::{Function, attributes, names};
use crate::syntax::generics::{name_elided, rename_lifetimes};
use crate::syntax::spans::call_site_at;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::Ident;
use syn::{
    FnArg, Generics, Lifetime, Pat, PatIdent, PatType, ReturnType, Token, Type, TypeReference,
    parse_quote,
};

const LIFETIME: &str = "__self";

/// Turns a receiver that has `#[dispatch]` into the first parameter. The mark stays.
pub fn into_parameter(function: &mut Function) {
    let (Some(receiver), Some(mut ty)) = (function.receiver().cloned(), function.receiver_type())
    else {
        return;
    };
    if attributes::find(&receiver.attrs, "dispatch").is_none() {
        return;
    }
    lend_to_result(function, &mut ty);
    let span = receiver.self_token.span;
    let name = PatIdent {
        attrs: Vec::new(),
        by_ref: None,
        mutability: receiver.mutability,
        ident: Ident::new("self", span),
        subpat: None,
    };
    function.sig.inputs[0] = FnArg::Typed(PatType {
        attrs: receiver.attrs,
        pat: Box::new(Pat::Ident(name)),
        colon_token: Token![:](call_site_at(span)),
        ty: Box::new(ty),
    });
}

/// Names the lifetime that the result takes from the receiver, whose type is `ty`. Elision prefers a
/// receiver to other references, but not a first parameter.
fn lend_to_result(function: &mut Function, ty: &mut Type) {
    let ReturnType::Type(_, output) = &mut function.sig.output else { return };
    let Some(mut lifetime) = types::lifetimes(ty).into_iter().next() else { return };
    if !types::elides_lifetime(output) {
        return;
    }
    if lifetime.ident == "_" {
        lifetime = Lifetime::new(&format!("'{LIFETIME}"), call_site_at(lifetime.span()));
        name_elided(ty, &mut |_| lifetime.clone());
        function.sig.generics.params.insert(0, parse_quote!(#lifetime));
    }
    name_elided(output, &mut |_| lifetime.clone());
}

/// Whether [`into_parameter`] has made the first parameter of `function`.
pub fn is_dispatched(function: &Function) -> bool {
    let first = function.params().next().and_then(|param| names::binding(&param.pat));
    first.is_some_and(|name| name == "self")
}

/// Undoes [`into_parameter`], also in a function that was made from the declaration.
pub fn restore(function: &mut Function) {
    if !is_dispatched(function) {
        return;
    }
    let sig = &mut function.sig;
    let FnArg::Typed(PatType { pat, ty, .. }) = &mut sig.inputs[0] else { return };
    // Rustdoc should show the signature that the user wrote.
    let lifetime = Lifetime::new(&format!("'{LIFETIME}"), proc_macro2::Span::call_site());
    let added: Generics = parse_quote!(<#lifetime>);
    let is_added = mentions(ty, LIFETIME);
    rename_lifetimes(ty, &added, "'_");
    if let ReturnType::Type(_, output) = &mut sig.output {
        rename_lifetimes(output, &added, "'_");
    }
    sig.inputs[0] = as_receiver(pat, ty);
    if is_added {
        let params = sig.generics.params.iter().filter(|param| !mentions(param, LIFETIME));
        sig.generics.params = params.cloned().collect();
    }
}

/// `name: ty` in its short form where it has one, as clippy would object to `self: &Self`.
fn as_receiver(name: &Pat, ty: &Type) -> FnArg {
    let is_immutable = matches!(name, Pat::Ident(PatIdent { mutability: None, .. }));
    match ty {
        Type::Reference(TypeReference { and_token, lifetime, mutability, elem, .. })
            if is_self(elem) && is_immutable =>
        {
            let lifetime = lifetime.as_ref().filter(|lifetime| lifetime.ident != "_");
            parse_quote!(#and_token #lifetime #mutability #name)
        }
        _ if is_self(ty) => parse_quote!(#name),
        _ => parse_quote!(#name: #ty),
    }
}

pub fn is_self(ty: &Type) -> bool {
    matches!(types::bare(ty), Type::Path(path) if path.path.is_ident("Self"))
}
