//! Tells the closures of a wrapped function what they return, so that the body coerces and infers
//! as it would in the function itself.

use crate::decorator::protocol::support;
use crate::model::{Body, Context, Function, names, types};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::visit_mut::VisitMut;
use syn::{GenericArgument, PathArguments, ReturnType, Type, TypeParamBound, parse_quote};

/// Fixes the result type before any decorator is looked at, so that one that does not fit is blamed.
pub fn declare(context: &Context, output: &Type) -> TokenStream {
    let (support, returns) = (support(context), names::local("returns"));
    if !types::is_never(output) && !types::mentions(output, "impl") {
        return quote!(let #returns = #support::Returns::<#output>::TYPE;);
    }
    let (pretend, signature) = (pretend(output), closure_signature(&support, output));
    quote!(let #returns = #support::Returns::TYPE; #pretend #signature)
}

/// Equates the result type with that of the enclosing function or `async` block.
pub fn pretend(output: &Type) -> TokenStream {
    let returns = names::local("returns");
    let allow = types::is_never(output)
        .then(|| quote!(#[allow(unreachable_code, clippy::diverging_sub_expression)]));
    quote!(#allow if false { return #returns.pretend(); })
}

/// A closure returned as `impl Fn(&str) -> u8` takes its signature from that bound. This restates it:
///
/// ```text
/// fn signature<T0: ?Sized, T1, F: Fn(&T0) -> T1>(_: Returns<F>) {}
/// signature::<str, u8, _>(returns);
/// ```
///
/// The types go in as arguments, since a nested function cannot see the generics around it.
fn closure_signature(support: &TokenStream, output: &Type) -> Option<TokenStream> {
    let Type::ImplTrait(opaque) = types::bare(output) else { return None };
    let mut bound = opaque.bounds.iter().find_map(|bound| match bound {
        TypeParamBound::Trait(bound) if bound.lifetimes.is_none() => {
            let arguments = &bound.path.segments.last()?.arguments;
            matches!(arguments, PathArguments::Parenthesized(_)).then(|| bound.clone())
        }
        _ => None,
    })?;
    let PathArguments::Parenthesized(signature) = &mut bound.path.segments.last_mut()?.arguments
    else {
        return None;
    };
    let result = match &mut signature.output {
        ReturnType::Type(_, ty) => Some(&mut **ty),
        ReturnType::Default => None,
    };
    let (mut params, mut arguments) = (Vec::new(), Vec::new());
    for mut ty in signature.inputs.iter_mut().map(|input| &mut input.ty).chain(result) {
        let mut relaxed = None;
        while matches!(ty, Type::Reference(reference) if reference.lifetime.is_none()) {
            let Type::Reference(reference) = ty else { return None };
            (ty, relaxed) = (&mut reference.elem, Some(quote!(: ?::core::marker::Sized)));
        }
        let mut is_elided = false;
        types::EachLifetime(&mut |lifetime| is_elided |= lifetime.ident == "_").visit_type_mut(ty);
        if is_elided || types::mentions(ty, "impl") {
            return None;
        }
        let name = format_ident!("__T{}", params.len());
        arguments.push(std::mem::replace(ty, parse_quote!(#name)));
        params.push(quote!(#name #relaxed));
    }
    let returns = names::local("returns");
    Some(quote! {{
        fn __signature<#(#params,)* __F: #bound>(_: #support::Returns<__F>) {}
        __signature::<#(#arguments,)* _>(#returns);
    }})
}

/// Where `#[async_trait]` has made `Box::pin(async move { BODY })` of an `async fn`, goes back to
/// `BODY` and returns its type: the user means to wrap the work, not the making of a future.
pub fn unbox_async_trait(function: &Function, body: &mut Body) -> Option<Type> {
    function.sig.generics.lifetimes().find(|param| param.lifetime.ident == "async_trait")?;
    let output = function.output();
    let Type::TraitObject(future) = types::argument_of(types::argument_of(&output, "Pin")?, "Box")?
    else {
        return None;
    };
    let Some(TypeParamBound::Trait(future)) = future.bounds.first() else { return None };
    let PathArguments::AngleBracketed(list) = &future.path.segments.last()?.arguments else {
        return None;
    };
    let GenericArgument::AssocType(output) = list.args.first()? else { return None };
    let last_group = |tokens: TokenStream, delimiter| match tokens.into_iter().last()? {
        TokenTree::Group(group) if group.delimiter() == delimiter => Some(group.stream()),
        _ => None,
    };
    let future = last_group(body.tokens.clone(), Delimiter::Parenthesis)?;
    body.tokens = last_group(future, Delimiter::Brace)?;
    Some(output.ty.clone())
}
