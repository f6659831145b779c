//! Entry points that one function has to itself. They keep its signature, so arguments are
//! coerced and inferred as in a call of the function.

use super::definition::Overload;
use super::keywords::{self, Labels, Slots};
use super::shown;
use super::spelling::{long_signature, private};
use crate::model::{Context, Function, attributes, names, types};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{FnArg, Pat, PatType, Type};

/// Where a function stands.
#[derive(Clone, Copy)]
pub enum Place {
    Free,
    /// In an inherent `impl` block, of which nothing else is known.
    Member,
}

/// Emits a function that has no other overloads, and perhaps `#[default]` parameters. The plain
/// call takes the required parameters; `call!` takes any number, and keywords. All keep the
/// declared types and `#[track_caller]`. Without defaults, the function itself is left as it is.
///
/// For [`Place::Member`] the output is associated functions. For [`Place::Free`] it is the
/// function and an `impl` of a type of the same name, which **the caller declares**.
pub fn single(context: &mut Context, function: Function, place: Place) -> TokenStream {
    let mut overload = Overload::new(context, function);
    match place {
        Place::Free => free(context, &mut overload).0,
        Place::Member => {
            let (members, entries) = member(context, &mut overload, &mut Labels::Spelled);
            quote!(#members #entries)
        }
    }
}

/// The items for a free function, and the scope in which [`Overload::call`] finds it.
pub fn free(context: &Context, overload: &mut Overload) -> (TokenStream, TokenStream) {
    let name = overload.name().clone();
    let mut labels = Labels::declared(&overload.function);
    let (plain, hidden, scope) = if overload.defaults.is_empty() {
        (overload.written().into_token_stream(), None, TokenStream::new())
    } else {
        let hidden = overload.implementation(context, names::hidden("body", &name));
        let scope = quote!(#name::);
        (plain_with_defaults(context, overload, &scope), Some(hidden), scope)
    };
    let entries = entries(context, overload, &format_ident!("call"), &scope, &mut labels);
    let lints = attributes::allow_deprecated(&overload.function.attrs);
    let items = quote! {
        #plain
        #lints
        const _: () = { #labels impl #name { #hidden #entries } };
    };
    (items, scope)
}

/// The members that stand for the function, and apart from them those that serve `call!`.
pub fn member(
    context: &Context,
    overload: &mut Overload,
    labels: &mut Labels,
) -> (TokenStream, TokenStream) {
    let (name, scope) = (overload.name().clone(), quote!(Self::));
    let members = if overload.defaults.is_empty() {
        overload.written().into_token_stream()
    } else {
        let mut members = overload.implementation(context, names::hidden("body", &name));
        members.extend(plain_with_defaults(context, overload, &scope));
        members
    };
    (members, entries(context, overload, &name, &scope, labels))
}

fn plain_with_defaults(context: &Context, overload: &Overload, scope: &TokenStream) -> TokenStream {
    let attrs = attributes::share(&overload.function.attrs).interface;
    let real = positional(context, overload, overload.name(), overload.required(), scope);
    let (note, shown) = (shown::defaults_note(overload), shown::shown(overload, overload.name()));
    if shown::stays_real(overload) {
        return quote!(#(#attrs)* #note #real);
    }
    quote!(#[cfg(not(doc))] #(#attrs)* #note #real #[cfg(doc)] #shown)
}

fn entries(
    context: &Context,
    overload: &Overload,
    base: &Ident,
    scope: &TokenStream,
    labels: &mut Labels,
) -> TokenStream {
    let attrs = hidden_attributes(overload);
    let mut entries = TokenStream::new();
    for arity in overload.arities() {
        let entry = positional(context, overload, &entry_name(base, Some(arity)), arity, scope);
        entries.extend(quote!(#attrs #entry));
    }
    if keywords::has_names(overload) {
        let entry = by_keyword(context, overload, &entry_name(base, None), scope, labels);
        entries.extend(quote!(#attrs #entry));
    }
    entries
}

/// The entry point for so many arguments, or for keywords. When `call!` names one that does not
/// exist, rustc prints this name, so it is worded to be read.
pub fn entry_name(base: &Ident, arity: Option<usize>) -> Ident {
    match arity {
        Some(1) => format_ident!("{base}_with_1_argument", span = base.span()),
        Some(arity) => format_ident!("{base}_with_{arity}_arguments", span = base.span()),
        None => format_ident!("{base}_with_keywords", span = base.span()),
    }
}

/// What an entry point takes over from the function.
pub fn caller_attributes(overload: &Overload) -> TokenStream {
    let attrs = overload.interface(&["must_use", "deprecated", "track_caller", "allow"]);
    let lints = overload.has_attribute("deprecated").then(|| quote!(#[allow(deprecated)]));
    quote!(#(#attrs)* #lints)
}

pub fn hidden_attributes(overload: &Overload) -> TokenStream {
    let attrs = caller_attributes(overload);
    quote!(#[doc(hidden)] #attrs)
}

/// A function `name` that takes the first `arity` parameters.
pub fn positional(
    context: &Context,
    overload: &Overload,
    name: &Ident,
    arity: usize,
    scope: &TokenStream,
) -> TokenStream {
    let (mut sig, this, args) = overload.forwarding(context, name);
    if name != overload.name() {
        sig.abi = None;
    }
    if arity < args.len() {
        // The result may borrow from a parameter that is left out.
        if this.is_none() && has_elided_lifetime(overload.function.output()) {
            sig = with_named_lifetimes(context, overload, name);
        }
        sig.inputs = sig.inputs.into_iter().take(arity + usize::from(this.is_some())).collect();
    }
    let call =
        overload.call(scope, this.map(ToTokens::into_token_stream), overload.fill(&args[..arity]));
    let (vis, long) = (overload.function.generated_visibility(), long_signature(arity));
    quote!(#long #[inline] #vis #sig { #call })
}

fn with_named_lifetimes(context: &Context, overload: &Overload, name: &Ident) -> syn::Signature {
    let mut named = overload.clone();
    types::name_elided_lifetimes(&mut named.function.sig);
    named.forwarding(context, name).0
}

fn has_elided_lifetime(mut ty: Type) -> bool {
    let mut found = false;
    let mut check = |lifetime: &mut syn::Lifetime| found |= lifetime.ident == "_";
    syn::visit_mut::VisitMut::visit_type_mut(&mut types::EachLifetime(&mut check), &mut ty);
    found
}

/// A function `name` that takes all the parameters as one list.
pub fn by_keyword(
    context: &Context,
    overload: &Overload,
    name: &Ident,
    scope: &TokenStream,
    labels: &mut Labels,
) -> TokenStream {
    let (mut sig, this, _) = overload.forwarding(context, name);
    (sig.constness, sig.abi) = (None, None);
    let types = overload.function.params().map(|param| &*param.ty);
    let Slots { ty, pattern, values } = Slots::new(context, overload, types, labels, &|_| false);
    let private = private(context);
    sig.inputs = sig.inputs.into_iter().take(usize::from(this.is_some())).collect();
    sig.inputs.push(FnArg::Typed(PatType {
        attrs: Vec::new(),
        pat: Box::new(Pat::Verbatim(quote!(#private::Arguments(#pattern)))),
        colon_token: Default::default(),
        ty: Box::new(Type::Verbatim(quote!(#private::Arguments<#ty>))),
    }));
    let call = overload.call(scope, this.map(ToTokens::into_token_stream), values);
    let vis = overload.function.generated_visibility();
    quote!(#[inline] #vis #sig { #call })
}
