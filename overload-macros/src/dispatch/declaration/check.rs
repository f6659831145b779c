//! Which declarations can be dispatchers, and which of their parameters are dispatched.

use super::Arity;
use crate::dispatch::form::{self, Mode, Object};
use crate::dispatch::is_one_of;
use crate::dispatch::options::Declaring;
use crate::model::{Function, attributes, types};
use syn::visit_mut::{self, VisitMut};
use syn::{Error, GenericParam, PatType, Type, TypeImplTrait, TypeParamBound};

/// The runtime's `MAX_DISPATCHED`.
pub const MOST_DISPATCHED: usize = 12;

/// Traits that are often behind a `dyn` parameter, and that do not extend `Any`.
const NEVER_ANY: [&str; 9] =
    ["Debug", "Display", "Error", "Fn", "FnMut", "FnOnce", "Iterator", "Read", "Write"];

pub struct Dispatched {
    /// Its place among all the parameters, `self` included.
    pub index: usize,
    pub label: String,
    pub mode: Mode,
    pub object: Object,
}

/// Removes the `#[dispatch]` marks from `function`.
pub fn declaration(options: Declaring, function: &mut Function) -> syn::Result<Vec<Dispatched>> {
    let sig = &function.sig;
    if let Some(token) = &sig.constness {
        return Err(Error::new_spanned(
            token,
            "a dispatcher chooses at run time, so it cannot be `const`",
        ));
    }
    let is_lifetime = |param: &&GenericParam| matches!(param, GenericParam::Lifetime(_));
    if let Some(param) = sig.generics.params.iter().find(|param| !is_lifetime(param)) {
        let message = "a dispatcher cannot be generic, as its methods are compiled apart from its callers: take a `&dyn Trait`, or make it a method of a generic `impl`";
        return Err(Error::new_spanned(param, message));
    }
    if options.is_local && !function.is_async() {
        return Err(Error::new_spanned(sig.fn_token, "`?Send` is for an `async` dispatcher"));
    }
    check_erasable(function, "dispatcher")?;
    dispatched(options.arity, function)
}

/// Checks that `function` can be called through a function pointer.
pub fn check_erasable(function: &Function, noun: &str) -> syn::Result<()> {
    struct FindImpl(Option<TypeImplTrait>);
    impl VisitMut for FindImpl {
        fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

        fn visit_type_impl_trait_mut(&mut self, found: &mut TypeImplTrait) {
            self.0.get_or_insert_with(|| found.clone());
            visit_mut::visit_type_impl_trait_mut(self, found);
        }
    }
    let mut find = FindImpl(None);
    find.visit_signature_mut(&mut function.sig.clone());
    if let Some(found) = find.0 {
        let bounds = types::display(&found.bounds);
        let message = format!(
            "a {noun} cannot have `impl Trait` in its signature, as all methods share one: use `&dyn {bounds}` or `Box<dyn {bounds}>`"
        );
        return Err(Error::new_spanned(found, message));
    }
    let is_tracking = |attr: &&syn::Attribute| attributes::is(attr, "track_caller");
    if let Some(attr) = function.attrs.iter().find(is_tracking).filter(|_| function.body.is_some())
    {
        let message = "`#[track_caller]` cannot work here: this body is called through a function pointer, which does not pass the caller on";
        return Err(Error::new_spanned(attr, message));
    }
    Ok(())
}

fn dispatched(arity: Arity, function: &mut Function) -> syn::Result<Vec<Dispatched>> {
    if let Some(mark) = function
        .receiver()
        .and_then(|receiver| receiver.attrs.iter().find(|attr| attributes::is(attr, "dispatch")))
    {
        return Err(Error::new_spanned(mark, "`self` cannot be dispatched on: use a trait method"));
    }
    let marks = function.take_param_attributes("dispatch");
    for mark in marks.iter().flatten() {
        mark.meta
            .require_path_only()
            .map_err(|_| Error::new_spanned(mark, "`#[dispatch]` takes no options"))?;
    }
    let params: Vec<&PatType> = function.params().collect();
    let is_marked = marks.iter().any(|marks| !marks.is_empty());
    let is_chosen = |position: &usize| match arity {
        _ if is_marked => !marks[*position].is_empty(),
        Arity::Single => *position == 0,
        Arity::Multiple => form::dyn_pointee(&params[*position].ty).is_some(),
    };
    let chosen: Vec<usize> = (0..params.len()).filter(is_chosen).collect();

    if chosen.is_empty() {
        let message = "a dispatcher needs a parameter to dispatch on, such as `value: &dyn Any`";
        return Err(Error::new(function.sig.paren_token.span.join(), message));
    }
    if let (Arity::Single, Some(&second)) = (arity, chosen.get(1)) {
        let message = "`#[singledispatch]` dispatches on one parameter: use `#[multidispatch]`";
        return Err(Error::new_spanned(&marks[second][0], message));
    }
    if let Some(&excess) = chosen.get(MOST_DISPATCHED) {
        let message = format!(
            "at most {MOST_DISPATCHED} parameters can be dispatched on: mark those with `#[dispatch]`"
        );
        return Err(Error::new_spanned(params[excess], message));
    }
    let (labels, offset) = (function.param_labels(), usize::from(function.receiver().is_some()));
    let one = |position: usize| {
        let (mode, object) = trait_object(&params[position].ty)?;
        Ok(Dispatched { index: position + offset, label: labels[position].clone(), mode, object })
    };
    chosen.into_iter().map(one).collect()
}

fn trait_object(ty: &Type) -> syn::Result<(Mode, Object)> {
    let Some((mode, object)) = form::dyn_pointee(ty) else {
        let message = "a dispatched parameter is written `&dyn T`, `&mut dyn T` or `Box<dyn T>`, where `T` is `Any` or extends it; `#[dispatch]` chooses another parameter";
        return Err(Error::new_spanned(ty, message));
    };
    // Any other trait without `Any` is left to rustc. One of these names could be the user's own,
    // but not with a path through `std`.
    let is_standard = |bound: &TypeParamBound| {
        matches!(bound, TypeParamBound::Trait(bound) if is_one_of(&bound.path, &NEVER_ANY)
            && (bound.path.segments.iter().any(|it| ["std", "core", "fmt"].iter().any(|root| it.ident == root))
                || is_one_of(&bound.path, &["Fn", "FnMut", "FnOnce"])))
    };
    if object.bare.bounds.iter().any(is_standard) {
        let message = "this trait does not extend `Any`, so the type behind it cannot be known: take `&dyn Any`, or mark the parameters to dispatch on with `#[dispatch]`";
        return Err(Error::new_spanned(&object.bare.bounds, message));
    }
    Ok((mode, object))
}
