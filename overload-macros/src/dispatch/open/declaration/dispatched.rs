//! Which declarations can be dispatchers, and which of their parameters are dispatched.

use crate::calls;
use crate::dispatch::front::declaration::take_marks;
use crate::dispatch::front::declaration_options::{Arity, DeclarationOptions};
use crate::dispatch::object::{Object, dyn_pointee, make_object_static};
use crate::dispatch::open::method::check_erasable;
use crate::dispatch::paths::Paths;
use crate::model::Function;
use crate::syntax::generics::make_static;
use crate::syntax::guesses::{NEVER_ANY, is_one_of, is_plain_type};
use crate::syntax::pointers::{self, Pointer};
use crate::syntax::print::display;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::Ident;
use quote::quote;
use syn::{Error, GenericParam, Generics, PatType, Type, TypeParamBound, parse_quote};

/// The runtime's `MAX_DISPATCHED`.
pub const MOST_DISPATCHED: usize = 12;

const FORMS: &str = "a dispatched parameter is `&dyn T`, `&mut dyn T`, `Box<dyn T>`, `Rc<dyn T>` or `Arc<dyn T>`, where `T` extends `Any` or is `Error`; a reference to such an `Rc` or `Arc`, but not of `Error`; a reference to a `#[class]` enum; or a type parameter";

pub struct Dispatched {
    /// Its place among all the parameters, `self` included.
    pub index: usize,
    pub label: String,
    pub form: Form,
}

pub enum Form {
    /// A pointer to a trait object, or with `is_counted` a reference to an `Rc` or `Arc` of one.
    Object { object: Object, is_counted: bool },
    /// Only rustc can tell: an alias, an enum or an error. `object` is a trait object that is written out.
    Unknown { object: Option<Object> },
    /// `T`, `&T` or `&mut T`. `object` is `dyn Any` with the marker traits among its bounds.
    Generic { pointer: Option<Pointer>, object: Object, name: Ident },
}

/// Removes the `#[dispatch]` marks from `function`, and makes what is dispatched on `'static`.
pub fn check(
    paths: &Paths,
    options: DeclarationOptions,
    function: &mut Function,
) -> syn::Result<Vec<Dispatched>> {
    if let Some(token) = &function.sig.constness {
        return Err(Error::new_spanned(
            token,
            "a dispatcher chooses at run time, so it cannot be `const`",
        ));
    }
    if options.is_local && !function.is_async() {
        return Err(Error::new_spanned(
            function.sig.fn_token,
            "`?Send` is for an `async` dispatcher",
        ));
    }
    let chosen = choose(options.arity, function)?;
    let (labels, offset) = (function.param_labels(), usize::from(function.receiver().is_some()));
    name_impl_traits(function, &chosen);
    check_erasable(function, "dispatcher")?;
    let (generics, output, mut all) =
        (function.sig.generics.clone(), function.output(), Vec::new());
    for (position, param) in function.params_mut().enumerate().filter(|(at, _)| chosen.contains(at))
    {
        let form = form_of(&param.ty, &generics)?;
        let is_error = matches!(form, Form::Unknown { object: Some(_) });
        if pointers::object_lifetime(&param.ty)
            .is_some_and(|written| written.map_or(is_error, |it| it.ident != "static"))
        {
            make_object_static(paths, &mut param.ty, &output);
        }
        all.push(Dispatched { index: position + offset, label: labels[position].clone(), form });
    }
    check_generics(&mut function.sig.generics, &all)?;
    Ok(all)
}

/// One bit for each parameter of a declaration that is dispatched.
pub fn mask_of(arity: Arity, function: &Function) -> u64 {
    let (chosen, offset) =
        (choose(arity, &mut function.clone()), usize::from(function.receiver().is_some()));
    chosen
        .into_iter()
        .flatten()
        .filter_map(|position| 1_u64.checked_shl((position + offset) as u32))
        .sum()
}

/// The positions after `self`.
fn choose(arity: Arity, function: &mut Function) -> syn::Result<Vec<usize>> {
    let marked = take_marks(arity, function)?;
    let params: Vec<&PatType> = function.params().collect();
    let claim = |position: usize| match arity {
        _ if marked.contains(&position) => Claim::Marked,
        Arity::Single if position == 0 => Claim::Object,
        Arity::Single => Claim::None,
        Arity::Multiple => Claim::of(&params[position].ty, &function.sig.generics),
    };
    let strongest = (0..params.len()).map(claim).max().filter(|claim| *claim != Claim::None);
    // A type parameter can be nothing but dispatched, so it joins any others.
    let joins = |claim: Claim| claim == Claim::Generic && strongest != Some(Claim::Marked);
    let is_chosen =
        |position: &usize| Some(claim(*position)) == strongest || joins(claim(*position));
    let chosen: Vec<usize> = (0..params.len()).filter(is_chosen).collect();

    if chosen.is_empty() {
        let message = "a dispatcher needs a parameter to dispatch on, such as `value: &dyn Any`; mark an alias with `#[dispatch]`";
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

/// `#[multidispatch]` takes the parameters with the strongest claim, so that a logger in an `Arc`
/// passes through beside a `&dyn Any`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    None,
    MayBeEnum,
    Generic,
    CountedOrError,
    Object,
    Marked,
}

impl Claim {
    fn of(ty: &Type, generics: &Generics) -> Self {
        let is_std_error = |object: &Object| is_standard(object, &["Error"]);
        match (pointers::pointee(ty), form_of(ty, generics)) {
            (_, Ok(Form::Generic { .. })) => Self::Generic,
            (Some((Pointer::Counted, Type::TraitObject(_))), Ok(_))
            | (_, Ok(Form::Object { is_counted: true, .. })) => Self::CountedOrError,
            (_, Ok(Form::Unknown { object: Some(object) })) if is_std_error(&object) => {
                Self::CountedOrError
            }
            (Some((Pointer::Counted, _)), _) => Self::None,
            (Some((_, Type::TraitObject(_))), _) => Self::Object,
            (Some((_, Type::Path(_))), Ok(_)) => Self::MayBeEnum,
            (Some((_, Type::ImplTrait(_))), _) => Self::Generic,
            _ => Self::None,
        }
    }
}

/// One of these names could be the user's own, but not with a path through `std`.
fn is_standard(object: &Object, names: &[&str]) -> bool {
    object.bare.bounds.iter().any(|bound| {
        matches!(bound, TypeParamBound::Trait(bound) if is_one_of(&bound.path, names)
            && (bound.path.segments.iter().any(|it| ["std", "core", "fmt"].iter().any(|root| it.ident == root))
                || is_one_of(&bound.path, &["Fn", "FnMut", "FnOnce"])))
    })
}

fn form_of(ty: &Type, generics: &Generics) -> syn::Result<Form> {
    let (pointer, inner) = pointers::pointee(ty)
        .map_or((None, types::bare(ty)), |(pointer, inner)| (Some(pointer), inner));
    let is_reference = matches!(pointer, Some(Pointer::Shared | Pointer::Exclusive));
    let unfit =
        || Err(Error::new_spanned(ty, format!("{FORMS}. `#[dispatch]` chooses another parameter")));
    let (object, is_counted) = match (inner, dyn_pointee(inner)) {
        (Type::TraitObject(object), _) if pointer.is_some() => (Object::new(object), false),
        (_, Some((Pointer::Counted, object))) if pointer == Some(Pointer::Shared) => (object, true),
        (Type::Path(path), None) => {
            let param = generics.type_params().find(|param| path.path.is_ident(&param.ident));
            return match param {
                Some(param) if is_reference || pointer.is_none() => {
                    let bounds = marker_bounds(generics, &param.ident);
                    let object = Object::new(&parse_quote!(dyn ::core::any::Any #(+ #bounds)*));
                    let object = Object { bare: parse_quote!(dyn ::core::any::Any), ..object };
                    Ok(Form::Generic { pointer, object, name: param.ident.clone() })
                }
                _ if param.is_some()
                    || is_plain_type(&path.path)
                    || is_one_of(&path.path, &["str"]) =>
                {
                    unfit()
                }
                _ if generics.type_params().any(|param| mentions(ty, &param.ident.to_string())) => {
                    unfit()
                }
                _ if pointer.is_some() && types::borrows(inner) => {
                    let message = "what is dispatched on is `'static`; for an enum that borrows, use `#[singledispatch(sealed)]`";
                    Err(Error::new_spanned(inner, message))
                }
                _ => Ok(Form::Unknown { object: None }),
            };
        }
        (Type::Macro(_), _) => return Ok(Form::Unknown { object: None }),
        _ => return unfit(),
    };
    if generics.type_params().any(|param| mentions(&object.bare, &param.ident.to_string())) {
        let message = "a dispatched trait is the same for every call, so it cannot name a type parameter; to pass this parameter through, mark the others with `#[dispatch]`";
        return Err(Error::new_spanned(&object.bare, message));
    }
    // Any other trait without `Any` is left to rustc.
    if is_standard(&object, &NEVER_ANY) {
        let message = "this trait does not extend `Any`, so the type behind it cannot be known: take `&dyn Any`, or mark the parameters to dispatch on with `#[dispatch]`";
        return Err(Error::new_spanned(&object.bare.bounds, message));
    }
    // `Error` may be imported under any name, and few other traits are written with `'static`.
    let is_static = pointers::object_lifetime(ty).flatten().is_some_and(|it| it.ident == "static");
    let is_bare_name =
        !display(&object.bare).contains('<') && !object.has_trait(|name| name == "Any");
    let may_be_error = object.has_trait(|name| name.contains("Err")) || is_static && is_bare_name;
    Ok(match !is_counted && may_be_error {
        true => Form::Unknown { object: Some(object) },
        false => Form::Object { object, is_counted },
    })
}

/// Those bounds of the type parameter `name` that say something of its size or of threads.
fn marker_bounds(generics: &Generics, name: &Ident) -> Vec<TypeParamBound> {
    let mut bounds = calls::bounds_of(generics, &parse_quote!(#name));
    bounds.retain(|bound| {
        matches!(bound, TypeParamBound::Trait(bound) if is_one_of(&bound.path, &["Send", "Sync", "Sized"]))
    });
    bounds
}

/// Gives a name to each `impl Trait` that is dispatched on.
fn name_impl_traits(function: &mut Function, chosen: &[usize]) {
    let mut only_chosen = function.clone();
    let others =
        only_chosen.params_mut().enumerate().filter(|(position, _)| !chosen.contains(position));
    others.for_each(|(_, param)| *param.ty = parse_quote!(()));
    types::name_impl_traits(&mut only_chosen.sig);
    let pairs = function.params_mut().zip(only_chosen.params()).enumerate();
    pairs
        .filter(|(position, _)| chosen.contains(position))
        .for_each(|(_, (old, new))| old.ty = new.ty.clone());
    function.sig.generics = only_chosen.sig.generics;
}

fn check_generics(generics: &mut Generics, dispatched: &[Dispatched]) -> syn::Result<()> {
    for param in &generics.params {
        let is_dispatched = |name: &Ident| {
            dispatched
                .iter()
                .any(|it| matches!(&it.form, Form::Generic { name: own, .. } if own == name))
        };
        match param {
            GenericParam::Lifetime(_) => {}
            GenericParam::Type(param) if is_dispatched(&param.ident) => {
                let bounds = marker_bounds(generics, &param.ident);
                if let Some(bound) =
                    bounds.iter().find(|bound| quote!(#bound).to_string().starts_with('?'))
                {
                    let message = "a dispatched type parameter is sized: a `str`, a slice or a trait object would always reach the fallback. Remove `?Sized`, or take `&dyn Any`";
                    return Err(Error::new_spanned(bound, message));
                }
            }
            _ => {
                let message = "a dispatcher's methods are compiled apart from its callers, so its only generic parameters are those that it dispatches on: take a `&dyn Trait`, or make it a method of a generic `impl`";
                return Err(Error::new_spanned(param, message));
            }
        }
    }
    make_static(generics);
    Ok(())
}
