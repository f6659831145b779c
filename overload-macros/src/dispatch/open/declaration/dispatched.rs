//! Which declarations can be open dispatchers, and which of their parameters are dispatched.

use super::form::{Form, has_standard_trait, with_advice_to_seal};
use crate::dispatch::front::declaration::{CheckedDeclaration, take_marks, unsized_bound};
use crate::dispatch::front::declaration_options::{Arity, DeclarationOptions};
use crate::dispatch::object::make_object_static;
use crate::dispatch::open::method::check_erasable;
use crate::dispatch::paths::Paths;
use crate::model::Function;
use crate::syntax::generics::make_static;
use crate::syntax::pointers::{self, Pointer};
use crate::syntax::types;
use proc_macro2::Ident;
use syn::{Error, GenericParam, Generics, PatType, Type, parse_quote};

/// The runtime's `MAX_DISPATCHED`.
pub const MOST_DISPATCHED: usize = 12;

/// A dispatched parameter.
pub struct Dispatched {
    /// Its place among all the parameters, `self` included.
    pub index: usize,
    /// Its place among the dispatched parameters.
    pub position: usize,
    /// What messages call it.
    pub label: String,
    pub form: Form,
}

/// Finds the dispatched parameters. Only a `'static` type has a `TypeId`, so this also adds that
/// bound to them in the declared function.
pub fn find(paths: &Paths, declaration: &mut CheckedDeclaration) -> syn::Result<Vec<Dispatched>> {
    let CheckedDeclaration { options, function, marked } = declaration;
    // There is no `..`, so that a new option does not compile until open dispatch handles it.
    // `Declaration::converts` reads `conversion`.
    let DeclarationOptions { arity, is_local, conversion: _, is_sealed: _, ref swap, ref borrowed } =
        *options;
    if let Some(word) = borrowed {
        let message = "only a sealed dispatcher can be `borrowed`: put it with its methods in a module or an `impl` that has the option `sealed`";
        return Err(Error::new_spanned(word, message));
    }
    if let Some(token) = &function.sig.constness {
        let message = "a dispatcher chooses at run time, so it cannot be `const`";
        return Err(Error::new_spanned(token, message));
    }
    if is_local && !function.is_async() {
        let message = "`?Send` is for an `async` dispatcher";
        return Err(Error::new_spanned(function.sig.fn_token, message));
    }
    let chosen = choose(arity, function, marked)?;
    let labels = function.param_labels();
    name_impl_traits(function, &chosen);
    check_erasable(function, "dispatcher")?;

    let generics = function.sig.generics.clone();
    let output = function.output();
    let receivers = usize::from(function.receiver().is_some());
    let mut dispatched = Vec::new();
    for (index, param) in function.params_mut().enumerate() {
        if !chosen.contains(&index) {
            continue;
        }
        let form = Form::of(&param.ty, &generics)?;
        if needs_static_bound(&param.ty, &form) {
            make_object_static(paths, &mut param.ty, &output);
        }
        dispatched.push(Dispatched {
            index: index + receivers,
            position: dispatched.len(),
            label: labels[index].clone(),
            form,
        });
    }
    check_generics(&function.sig.generics, &dispatched)?;
    if let Some(swap) = swap {
        let indices: Vec<usize> = dispatched.iter().map(|dispatched| dispatched.index).collect();
        swap.check(function, &indices)?;
    }
    make_static(&mut function.sig.generics);
    Ok(dispatched)
}

/// Whether `ty` points to a trait object that may not be `'static`.
fn needs_static_bound(ty: &Type, form: &Form) -> bool {
    match pointers::object_lifetime(ty) {
        None => false,
        Some(Some(written)) => written.ident != "static",
        // A trait that extends `Any` implies the bound, but `Error` does not.
        Some(None) => matches!(form, Form::Unknown { object: Some(_) }),
    }
}

/// One bit for each dispatched parameter of a declaration that is yet to be checked. It is `0` for one
/// with an error, which the check reports.
pub fn mask_of(arity: Arity, function: &Function) -> u64 {
    let mut function = function.clone();
    let chosen =
        take_marks(arity, &mut function).and_then(|marked| choose(arity, &function, &marked));
    let receivers = usize::from(function.receiver().is_some());
    mask(chosen.unwrap_or_default().into_iter().map(|index| index + receivers))
}

/// A bit for each of `indices` that is below 64.
pub fn mask(indices: impl Iterator<Item = usize>) -> u64 {
    indices.filter(|&index| index < 64).map(|index| 1_u64 << index).sum()
}

/// The parameters to dispatch on. Like `marked`, they are counted after `self`.
fn choose(arity: Arity, function: &Function, marked: &[usize]) -> syn::Result<Vec<usize>> {
    let params: Vec<&PatType> = function.params().collect();
    let chosen = match arity {
        _ if !marked.is_empty() => marked.to_vec(),
        Arity::Single if params.is_empty() => Vec::new(),
        Arity::Single => vec![0],
        Arity::Multiple => strongest_claims(&params, &function.sig.generics),
    };
    if chosen.is_empty() {
        let message = "a dispatcher needs a parameter to dispatch on, such as `value: &dyn Any`; mark an alias with `#[dispatch]`";
        let message = with_advice_to_seal(message, &function.sig.generics);
        return Err(Error::new(function.sig.paren_token.span.join(), message));
    }
    if let Some(&excess) = chosen.get(MOST_DISPATCHED) {
        let message = format!(
            "at most {MOST_DISPATCHED} parameters can be dispatched on: mark those with `#[dispatch]`"
        );
        return Err(Error::new_spanned(params[excess], message));
    }
    Ok(chosen)
}

/// Without marks, `#[multidispatch]` takes the parameters with the strongest claim, so that a logger
/// in an `Arc` passes through beside a `&dyn Any`.
fn strongest_claims(params: &[&PatType], generics: &Generics) -> Vec<usize> {
    let claims: Vec<Option<Claim>> =
        params.iter().map(|param| Claim::of(&param.ty, generics)).collect();
    let strongest = claims.iter().flatten().max().copied();
    // A type parameter can be nothing but dispatched, so it joins any others.
    let is_chosen = |claim: Claim| Some(claim) == strongest || claim == Claim::Generic;
    (0..claims.len()).filter(|&index| claims[index].is_some_and(is_chosen)).collect()
}

/// How strongly a parameter's type suggests that it is meant to be dispatched on, from weak to strong.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    MayBeEnum,
    Generic,
    CountedOrError,
    Object,
}

impl Claim {
    fn of(ty: &Type, generics: &Generics) -> Option<Self> {
        let claim = match (pointers::pointee(ty), Form::of(ty, generics)) {
            (_, Ok(Form::Generic { .. })) => Self::Generic,
            (Some((Pointer::Counted, Type::TraitObject(_))), Ok(_))
            | (_, Ok(Form::Object { is_counted: true, .. })) => Self::CountedOrError,
            (_, Ok(Form::Unknown { object: Some(object) }))
                if has_standard_trait(&object, &["Error"]) =>
            {
                Self::CountedOrError
            }
            (Some((Pointer::Counted, _)), _) => return None,
            (Some((_, Type::TraitObject(_))), _) => Self::Object,
            (Some((_, Type::Path(_))), Ok(_)) => Self::MayBeEnum,
            (Some((_, Type::ImplTrait(_))), _) => Self::Generic,
            _ => return None,
        };
        Some(claim)
    }
}

/// Turns each `impl Trait` among the `chosen` parameters into a type parameter. Any other stays, so
/// that it gets the error for `impl Trait`.
fn name_impl_traits(function: &mut Function, chosen: &[usize]) {
    let mut only_chosen = function.clone();
    for (index, param) in only_chosen.params_mut().enumerate() {
        if !chosen.contains(&index) {
            *param.ty = parse_quote!(());
        }
    }
    types::name_impl_traits(&mut only_chosen.sig);
    for (index, (param, named)) in function.params_mut().zip(only_chosen.params()).enumerate() {
        if chosen.contains(&index) {
            param.ty = named.ty.clone();
        }
    }
    function.sig.generics = only_chosen.sig.generics;
}

fn check_generics(generics: &Generics, dispatched: &[Dispatched]) -> syn::Result<()> {
    let is_dispatched = |param: &Ident| {
        let mut forms = dispatched.iter().map(|dispatched| &dispatched.form);
        forms.any(|form| matches!(form, Form::Generic { name, .. } if name == param))
    };
    for param in &generics.params {
        match param {
            GenericParam::Lifetime(_) => {}
            GenericParam::Type(param) if is_dispatched(&param.ident) => {
                if let Some(bound) = unsized_bound(generics, &param.ident) {
                    let message = "a dispatched type parameter is sized: a `str`, a slice or a trait object would always reach the fallback. Remove `?Sized`, or take `&dyn Any`";
                    return Err(Error::new_spanned(bound, message));
                }
            }
            _ => {
                let message = "a dispatcher's methods are compiled apart from its callers, so its only generic parameters are those that it dispatches on: take a `&dyn Trait`, make it a method of a generic `impl`, or make it `sealed`, which can also go by a type parameter in the result or inside another type";
                return Err(Error::new_spanned(param, message));
            }
        }
    }
    Ok(())
}
