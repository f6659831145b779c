//! Functions that hand their arguments to a callable, and among them the one for the plain call.
//!
//! ```text
//! fn f(a: u8, #[default(1)] b: u8)
//! // has the plain call
//! #[inline] fn f(a: u8) { f::defaults_f(a, None) }
//! ```

use crate::calls::functions::callable::{Callable, param_types};
use crate::calls::spelling::{long_signature, private};
use crate::model::{Body, Context, Function};
use crate::syntax::spans::call_site_at;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Attribute, FnArg, Generics, Meta, Signature, Type, Visibility, parse_quote};

/// The function for the plain call, which takes the first `arity` parameters.
pub fn plain_call(
    context: &Context,
    callable: &Callable,
    arity: usize,
    scope: &TokenStream,
) -> Function {
    let (mut sig, call) = shortened(context, callable, arity, scope);
    if callable.arities().contains(&arity) {
        let tail_length = callable.fix_tail_length(arity);
        return forwarder(callable, Vec::new(), sig, quote!(#tail_length #call));
    }
    // A keyword is required, so every plain call is refused: `__Call` can only be `()`, which is no
    // `NeedsKeyword`. A false bound without a generic would fail here, and not at the call.
    let private = private(context);
    sig.generics.params.push(parse_quote!(__Call: #private::NeedsKeyword));
    sig.generics.make_where_clause().predicates.push(parse_quote!((): #private::Unused<__Call>));
    forwarder(callable, Vec::new(), sig, quote!(::core::unreachable!()))
}

/// Like [`plain_call`], for a method of a set, with the attributes that it takes over from
/// `callable`.
pub fn plain_method(context: &Context, callable: &Callable, arity: usize) -> Function {
    let mut function = plain_call(context, callable, arity, &quote!(Self::));
    function.attrs.extend(inherited_attributes(callable, &["must_use"]));
    function
}

/// The signature of `callable` with its first `arity` parameters, and the call that hands them on.
pub fn shortened(
    context: &Context,
    callable: &Callable,
    arity: usize,
    scope: &TokenStream,
) -> (Signature, TokenStream) {
    let mut callable = callable.clone();
    // The result may borrow from a parameter that is left out, and elision would then fail.
    let leaves_some_out = arity < callable.needs.len();
    if leaves_some_out
        && callable.function.receiver().is_none()
        && types::elides_lifetime(&callable.function.output())
    {
        types::name_elided_lifetimes(&mut callable.function.sig);
    }
    let (mut sig, this, args) = callable.forwarding(context, callable.name());
    sig.generics = callable.explicit_generics();
    let mut params = param_types(&callable.function);
    // The body names the type of an empty tail, which it could not do with `impl Trait`.
    if let Some(tail) = callable.tail() {
        name_impl_traits(&mut params[tail], &mut sig.generics);
    }
    let receivers = usize::from(this.is_some());
    sig.inputs = sig.inputs.into_iter().take(receivers + arity).collect();
    let this = this.map(ToTokens::into_token_stream);
    let values = callable.fill_typed(&args[..arity], &params);
    (sig, callable.call(scope, this, values))
}

/// Replaces each `impl Trait` in `ty` by a new parameter of `generics`.
fn name_impl_traits(ty: &mut Type, generics: &mut Generics) {
    let mut alone: Signature = parse_quote!(fn f(_: #ty));
    types::name_impl_traits(&mut alone);
    generics.params.extend(alone.generics.params);
    if let FnArg::Typed(named) = &alone.inputs[0] {
        *ty = (*named.ty).clone();
    }
}

/// An inline function that is as visible as `callable`.
pub fn forwarder(
    callable: &Callable,
    mut attrs: Vec<Attribute>,
    sig: Signature,
    body: TokenStream,
) -> Function {
    if let Some(allow) = long_signature(sig.inputs.len()) {
        attrs.push(allow);
    }
    attrs.push(attribute(Meta::Path(format_ident!("inline").into())));
    // With the user's own `pub`, lints would take this for the user's code. This does what
    // `Function::generated_visibility` does, without parsing the result again.
    let mut vis = callable.function.vis.clone();
    if let Visibility::Public(keyword)
    | Visibility::Restricted(syn::VisRestricted { pub_token: keyword, .. }) = &mut vis
    {
        keyword.span = call_site_at(keyword.span);
    }
    Function { attrs, vis, sig, body: Some(Body::new(body)) }
}

/// `#[meta]`. This is far quicker than `parse_quote!`, as the macros run unoptimised.
fn attribute(meta: Meta) -> Attribute {
    Attribute {
        pound_token: Default::default(),
        style: syn::AttrStyle::Outer,
        bracket_token: Default::default(),
        meta,
    }
}

/// `#[doc(hidden)]`
pub fn doc_hidden() -> Attribute {
    attribute(Meta::List(syn::MetaList {
        path: format_ident!("doc").into(),
        delimiter: syn::MacroDelimiter::Paren(Default::default()),
        tokens: quote!(hidden),
    }))
}

/// The attributes that a forwarder takes over from `callable`: the usual ones, and those in `also`.
pub fn inherited_attributes(callable: &Callable, also: &[&str]) -> Vec<Attribute> {
    let names = [&["deprecated", "track_caller", "allow"], also].concat();
    let mut attrs = callable.interface(&names);
    // The forwarder's own call of a deprecated function must not warn.
    if callable.has_attribute("deprecated") {
        attrs.push(parse_quote!(#[allow(deprecated)]));
    }
    attrs
}
