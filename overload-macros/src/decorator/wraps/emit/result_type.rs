//! Tells the closures of a wrapped function what they return, so that the body coerces and infers
//! as it would in the function itself.

use crate::decorator::wraps::decorator_use::Entry;
use crate::decorator::wraps::inferable::inferable;
use crate::model::{Body, names};
use crate::syntax::tokens::mentions;
use crate::syntax::{future_types, types};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::visit_mut::VisitMut;
use syn::{Lifetime, PathArguments, ReturnType, Type, TypeParamBound, parse_quote};

/// The result on the outside of each decorator, and last that of the body.
pub struct Results(Vec<Returned>);

#[derive(Clone)]
pub struct Returned {
    pub ty: Type,
    /// The name of the local variable whose type is `Returns<ty>`.
    pub variable: String,
}

impl Results {
    pub fn new(entries: &[Entry], body: Type) -> Self {
        let mut results = vec![Returned { ty: body, variable: "returns".into() }];
        for (depth, entry) in entries.iter().enumerate().rev() {
            let changed =
                entry.arrow.clone().map(|ty| Returned { ty, variable: format!("returns{depth}") });
            results.insert(0, changed.unwrap_or_else(|| results[0].clone()));
        }
        Self(results)
    }

    pub fn layers(&self) -> usize {
        self.0.len() - 1
    }

    pub fn outside(&self, depth: usize) -> &Returned {
        &self.0[depth]
    }

    /// Fixes the types before any decorator is looked at, so that one that does not fit is blamed.
    pub fn declare(&self, support: &TokenStream) -> TokenStream {
        let mut distinct: Vec<&Returned> = self.0.iter().collect();
        distinct.dedup_by_key(|result| &result.variable);
        let mut code = TokenStream::new();
        for (position, result) in distinct.into_iter().enumerate() {
            let (returns, ty) = (names::local(&result.variable), inferable(&result.ty));
            code.extend(if types::is_never(&ty) {
                quote!(let #returns = #support::Returns::of(|| -> ! { ::core::unreachable!() });)
            } else {
                quote!(let #returns = #support::Returns::<#ty>::TYPE;)
            });
            if position == 0 && mentions(&result.ty, "impl") {
                code.extend(result.pretend(support));
            }
            code.extend(closure_signature(support, result));
        }
        code
    }

    /// Runs `body`, which makes a `future`, and awaits that.
    pub fn await_body(&self, future: &Type, body: &Body) -> TokenStream {
        // A decorator may lend the arguments for less than the lifetimes in the signature.
        let mut future = inferable(future);
        let mut shorten = |lifetime: &mut Lifetime| {
            if lifetime.ident != "static" {
                *lifetime = Lifetime::new("'_", lifetime.span());
            }
        };
        types::EachLifetime(&mut shorten).visit_type_mut(&mut future);
        let (returns, body) = (names::local("returns"), body.nested());
        quote!(#returns.future::<#future>(move || #body).await)
    }
}

impl Returned {
    /// The variable, in a type that tells a decorator at `span` whether the result is a future.
    pub fn marked_if_future(&self, support: &TokenStream, span: Span) -> TokenStream {
        let returns = names::local_at(&self.variable, span);
        let looks_so = future_types::looks_like_future(&self.ty);
        if looks_so && mentions(&self.ty, "impl") {
            quote_spanned!(span=> #returns.mark_as_future())
        } else if future_types::may_be_alias(&self.ty) {
            let mark = if looks_so { "mark_if_future" } else { "mark_if_pinned_future" };
            let mark = Ident::new(mark, span);
            quote_spanned!(span=> { use #support::NoFuture as _; #returns.#mark() })
        } else {
            quote!(#returns)
        }
    }

    /// Equates the type with the result of the enclosing function or `async` block.
    pub fn pretend(&self, support: &TokenStream) -> TokenStream {
        let returns = names::local(&self.variable);
        if !types::is_never(&self.ty) {
            return quote!(if false { return #returns.pretend(); });
        }
        // To return a `!` is `unreachable_code`, so rustc learns only afterwards that it is one.
        let [unknown, value] = ["unknown", "value"].map(names::local);
        quote! {
            let #unknown = #support::Returns::TYPE;
            if let ::core::option::Option::Some(#value) = #unknown.no_value() {
                return #value;
            }
            let _ = [#unknown, #returns];
        }
    }
}

/// What `future` gives.
pub fn awaited(future: &Type) -> Type {
    future_types::output(future).unwrap_or_else(|| match types::bare(future) {
        Type::ImplTrait(_) => parse_quote!(impl Sized),
        named => parse_quote!(<#named as ::core::future::Future>::Output),
    })
}

/// A closure returned as `impl Fn(&str) -> u8` takes its signature from that bound. This restates it:
///
/// ```text
/// fn signature<T0: ?Sized, T1, F: Fn(&T0) -> T1>(_: Returns<F>) {}
/// signature::<str, u8, _>(returns);
/// ```
///
/// The types go in as arguments, since a nested function cannot see the generics around it.
fn closure_signature(support: &TokenStream, result: &Returned) -> Option<TokenStream> {
    let returns = names::local(&result.variable);
    let Type::ImplTrait(opaque) = types::bare(&result.ty) else { return None };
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
        if types::elides_lifetime(ty) || mentions(ty, "impl") {
            return None;
        }
        let name = format_ident!("__T{}", params.len());
        arguments.push(std::mem::replace(ty, parse_quote!(#name)));
        params.push(quote!(#name #relaxed));
    }
    Some(quote! {{
        fn __signature<#(#params,)* __F: #bound>(_: #support::Returns<__F>) {}
        __signature::<#(#arguments,)* _>(#returns);
    }})
}
