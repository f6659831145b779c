//! Gives its signature to a closure that a wrapped function returns as `impl Fn(&str) -> u8`.
//!
//! In a plain function the closure takes its signature from that bound. In a wrapped one it is the
//! result of another closure, and does not see the bound. So the function starts by restating it:
//!
//! ```text
//! fn signature<T0: ?Sized, T1, F: Fn(&T0) -> T1>(_: Returns<F>) {}
//! signature::<str, u8, _>(returns);
//! ```
//!
//! The types go in as arguments, since a nested function cannot see the generics around it.

use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::{PathArguments, ReturnType, TraitBound, Type, TypeParamBound, parse_quote};

/// The block above, where `returns` is the variable of the type `Returns<result>`. `None` unless
/// `result` has such a bound, and it can be restated.
pub fn restate(support: &TokenStream, result: &Type, returns: &Ident) -> Option<TokenStream> {
    let mut bound = closure_bound(result)?.clone();
    let PathArguments::Parenthesized(signature) = &mut bound.path.segments.last_mut()?.arguments
    else {
        return None;
    };
    let mut extracted = ExtractedTypes::default();
    for input in &mut signature.inputs {
        extracted.extract(&mut input.ty, false)?;
    }
    if let ReturnType::Type(_, output) = &mut signature.output {
        extracted.extract(output, false)?;
    }
    let ExtractedTypes { params, arguments } = extracted;
    Some(quote! {{
        fn __signature<#(#params,)* __F: #bound>(_: #support::Returns<__F>) {}
        __signature::<#(#arguments,)* _>(#returns);
    }})
}

/// The first bound like `Fn(..)`, without a `for<..>`, if `result` is an `impl Trait`.
fn closure_bound(result: &Type) -> Option<&TraitBound> {
    let Type::ImplTrait(opaque) = types::bare(result) else { return None };
    opaque.bounds.iter().find_map(|bound| {
        let TypeParamBound::Trait(bound) = bound else { return None };
        let arguments = &bound.path.segments.last()?.arguments;
        let has_signature = matches!(arguments, PathArguments::Parenthesized(_));
        (has_signature && bound.lifetimes.is_none()).then_some(bound)
    })
}

/// The type parameters of `signature`, and the types that they stand for.
#[derive(Default)]
struct ExtractedTypes {
    params: Vec<TokenStream>,
    arguments: Vec<Type>,
}

impl ExtractedTypes {
    /// Puts a new type parameter in place of `ty`. An outer `&` stays in the bound, as only there
    /// does its elided lifetime mean "any lifetime". Returns `None` if `ty` cannot be a type
    /// argument.
    fn extract(&mut self, ty: &mut Type, is_behind_reference: bool) -> Option<()> {
        if let Type::Reference(reference) = ty
            && reference.lifetime.is_none()
        {
            return self.extract(&mut reference.elem, true);
        }
        if types::elides_lifetime(ty) || mentions(ty, "impl") {
            return None;
        }
        let name = format_ident!("__T{}", self.params.len());
        let relaxed = is_behind_reference.then(|| quote!(: ?::core::marker::Sized));
        self.params.push(quote!(#name #relaxed));
        self.arguments.push(std::mem::replace(ty, parse_quote!(#name)));
        Some(())
    }
}
