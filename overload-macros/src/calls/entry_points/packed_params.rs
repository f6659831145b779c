//! Parameters that a function takes as one value, so that every call of it can leave some out.
//!
//! A decorator takes its own parameters like this, and so needs no entry points:
//!
//! ```text
//! fn f(a: u8, #[default(a)] b: u8)
//! // becomes
//! fn f(arguments: Arguments<(Slot<.., Required<a, (), u8>>, (Slot<.., Optional<..>>, ())), ..>) {
//!     let (slot0, (slot1, ())) = arguments.0;
//!     let (a,): (u8,) = (slot0.0.0,);
//!     let (b,): (u8,) = (match slot1.0.0 { Some(given) => given, None => a },);
//! ```
//!
//! The statements follow the order of the parameters, as a default may read those before it. See
//! `tests/expansions/decorator.expanded.rs`.

use super::slots::{Labels, keyword, slot};
use crate::calls::functions::default_types::{NAME_THE_TYPE, TypedDefault, typed_default};
use crate::calls::functions::generic_defaults;
use crate::calls::functions::needs::{ParamNeed, take_needs};
use crate::calls::spelling::{list, private};
use crate::model::{Context, Function, names};
use crate::syntax::tokens::mentions;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{FnArg, Generics, PatType, Type, parse_quote};

pub struct PackedParams {
    /// Stands in the signature for all the parameters. `calls::bind` makes its argument.
    pub param: PatType,
    /// Fill in the defaults, and bind the parameters' own patterns.
    pub statements: TokenStream,
}

/// Packs `params`, which may have `#[default]`, of a function with these generics.
pub fn pack_params(
    context: &mut Context,
    params: &[PatType],
    generics: &Generics,
    labels: &mut Labels,
) -> PackedParams {
    let mut params = params.to_vec();
    let needs = take_needs(context, params.iter_mut());
    let fixing = fixing_positions(&params, &needs, generics);
    let private = private(context);
    let given = names::local("given");
    let mut slots = Vec::new();
    let mut locals = Vec::new();
    let mut statements = TokenStream::new();
    for (position, (param, need)) in params.iter().zip(&needs).enumerate() {
        let ty = &param.ty;
        let (name, key) = keyword(&param.pat, position);
        let local = names::local(&format!("slot{position}"));
        let slot_need;
        let value;
        match need {
            ParamNeed::Default(default) if fixing.contains(&position) => {
                let TypedDefault { ty: default_type, value: default } =
                    typed_default_or_error(context, generics, ty, default);
                slot_need = quote!(GenericDefault<#default_type, #ty>);
                // `Err` holds the function that makes the default a value of the generic type.
                value = quote! {
                    match #local.0.0 {
                        ::core::result::Result::Ok(#given) => #given,
                        ::core::result::Result::Err(#given) => #given(#default),
                    }
                };
            }
            ParamNeed::Default(default) => {
                slot_need = quote!(Optional<(), #ty>);
                value = quote! {
                    match #local.0.0 {
                        ::core::option::Option::Some(#given) => #given,
                        ::core::option::Option::None => #default,
                    }
                };
            }
            ParamNeed::Required | ParamNeed::Variadic => {
                if need.is_variadic() {
                    let message = "this parameter cannot be variadic; take an array or a slice";
                    context.error(&param.pat, message);
                }
                let label = labels.label(&private, &name);
                slot_need = quote!(Required<#label, (), #ty>);
                value = quote!(#local.0.0);
            }
        }
        statements.extend(bind_pattern(param, &value));
        slots.push(slot(&private, key, &slot_need));
        locals.push(local);
    }
    let slots = list(slots);
    let locals = list(locals);
    let keywords = labels.keywords(&private, params.iter());
    let arguments = names::local("arguments");
    PackedParams {
        param: parse_quote!(#arguments: #private::Arguments<#slots, (), #keywords>),
        statements: quote!(let #locals = #arguments.0; #statements),
    }
}

/// The positions of the parameters whose default decides a generic type.
fn fixing_positions(params: &[PatType], needs: &[ParamNeed], generics: &Generics) -> Vec<usize> {
    let mut function: Function = parse_quote!(
        fn packed();
    );
    function.sig.generics = generics.clone();
    function.sig.inputs = params.iter().cloned().map(FnArg::Typed).collect();
    generic_defaults::positions(&function, needs)
}

/// The slot names the default's type, so that must show.
fn typed_default_or_error(
    context: &mut Context,
    generics: &Generics,
    ty: &Type,
    default: &TokenStream,
) -> TypedDefault {
    typed_default(generics, ty, default).unwrap_or_else(|| {
        context.error(default, NAME_THE_TYPE);
        TypedDefault { ty: parse_quote!(()), value: quote!(()) }
    })
}

/// The statements that bind the pattern of `param` to `value`.
fn bind_pattern(param: &PatType, value: &TokenStream) -> TokenStream {
    let PatType { attrs, pat, ty, .. } = param;
    // `impl Trait` may not stand in the type of a `let`.
    let annotation = (!mentions(ty, "impl")).then(|| quote!(: (#ty,)));
    if names::takes_whole(pat) {
        // In a tuple, since clippy objects to `let _name = value;`.
        return quote!(#(#attrs)* let (#pat,) #annotation = (#value,););
    }
    // What the pattern leaves must last as long as a parameter does, so a variable holds it.
    let given = names::local("given");
    quote!(let (mut #given,) #annotation = (#value,); #(#attrs)* let #pat = #given;)
}
