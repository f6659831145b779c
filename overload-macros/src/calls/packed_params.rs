//! Parameters that a function takes as one value, so that every call of it can leave some out.

use super::callable::ParamNeed;
use super::definition::take_needs;
use super::generic_defaults::{self, NAME_THE_TYPE};
use super::slots::{Labels, keyword, slot};
use super::spelling::{list, private};
use crate::model::{Context, Function, names};
use crate::syntax::tokens::mentions;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Generics, PatType, parse_quote};

pub struct PackedParams {
    /// Stands in the signature for all the parameters. Its argument is made by [`super::bind`].
    pub param: PatType,
    /// Fill in the defaults, and bind the parameters' own patterns.
    pub statements: TokenStream,
}

/// Gathers `params`, which may have `#[default]`, of a function with these generics.
pub fn pack_params(
    context: &mut Context,
    params: &[PatType],
    generics: &Generics,
    labels: &mut Labels,
) -> PackedParams {
    let mut params = params.to_vec();
    let needs = take_needs(context, params.iter_mut());
    let mut function: Function = parse_quote!(
        fn gathered();
    );
    function.sig.generics = generics.clone();
    function.sig.inputs = params.iter().cloned().map(syn::FnArg::Typed).collect();
    let fixing = generic_defaults::positions(&function, &needs);
    let private = private(context);
    let (mut slots, mut locals, mut statements) = (Vec::new(), Vec::new(), TokenStream::new());
    for (position, (PatType { attrs, pat, ty, .. }, need)) in params.iter().zip(&needs).enumerate()
    {
        let (name, key) = keyword(pat, position);
        let (local, given) = (names::local(&format!("slot{position}")), names::local("given"));
        let spelled = match need {
            ParamNeed::Default(value) if fixing.contains(&position) => {
                let spelled = generic_defaults::spelled_type(generics, ty, value);
                spelled.or_else(|| {
                    context.error(value, NAME_THE_TYPE);
                    Some((parse_quote!(()), quote!(())))
                })
            }
            _ => None,
        };
        let (need, value) = match (need, spelled) {
            (_, Some((default, value))) => (
                quote!(GenericDefault<#default, #ty>),
                quote! {
                    match #local.0.0 {
                        ::core::result::Result::Ok(#given) => #given,
                        ::core::result::Result::Err(#given) => #given(#value),
                    }
                },
            ),
            (ParamNeed::Default(value), None) => (
                quote!(Optional<(), #ty>),
                quote! {
                    match #local.0.0 {
                        ::core::option::Option::Some(#given) => #given,
                        ::core::option::Option::None => #value,
                    }
                },
            ),
            (ParamNeed::Required | ParamNeed::Variadic, None) => {
                if let ParamNeed::Variadic = need {
                    context
                        .error(pat, "this parameter cannot be variadic; take an array or a slice");
                }
                let label = labels.label(&private, &name);
                (quote!(Required<#label, (), #ty>), quote!(#local.0.0))
            }
        };
        let annotation = (!mentions(ty, "impl")).then(|| quote!(: (#ty,)));
        statements.extend(if names::takes_whole(pat) {
            // In a tuple, since clippy objects to `let _name = value;`.
            quote!(#(#attrs)* let (#pat,) #annotation = (#value,);)
        } else {
            // What the pattern leaves lasts as long as a parameter does.
            quote!(let (mut #given,) #annotation = (#value,); #(#attrs)* let #pat = #given;)
        });
        slots.push(slot(&private, key, &need));
        locals.push(local);
    }
    let (slots, locals, all) = (list(slots), list(locals), names::local("arguments"));
    let param = parse_quote!(#all: #private::Arguments<#slots>);
    PackedParams { param, statements: quote!(let #locals = #all.0; #statements) }
}
