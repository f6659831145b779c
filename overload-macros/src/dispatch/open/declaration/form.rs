//! The form of a dispatched parameter: how its type leads to the value that is dispatched on.

use crate::dispatch::front::declaration::bounds_of;
use crate::dispatch::object::{Object, dyn_pointee};
use crate::syntax::guesses::{NEVER_ANY, is_one_of, is_plain_type};
use crate::syntax::pointers::{self, Pointer};
use crate::syntax::print::display;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::Ident;
use quote::ToTokens;
use syn::{Error, Generics, Path, Type, TypeParamBound, parse_quote};

pub enum Form {
    /// A pointer to a trait object, or with `is_counted` a reference to an `Rc` or `Arc` of one.
    Object { object: Object, is_counted: bool },
    /// Only rustc can tell: an alias, an enum or an error. `object` is a trait object that is written out.
    Unknown { object: Option<Object> },
    /// `T`, `&T` or `&mut T`. `object` is `dyn Any` with the auto traits among the bounds of `T`.
    Generic { pointer: Option<Pointer>, object: Object, name: Ident },
}

impl Form {
    /// The form of a parameter of type `ty`, in a function with `generics`.
    pub fn of(ty: &Type, generics: &Generics) -> syn::Result<Self> {
        let (pointer, inner) = match pointers::pointee(ty) {
            Some((pointer, inner)) => (Some(pointer), inner),
            None => (None, types::bare(ty)),
        };
        match (inner, dyn_pointee(inner)) {
            (Type::TraitObject(object), _) if pointer.is_some() => {
                let object = Object::new(object);
                check_trait(&object, generics)?;
                if may_be_error(ty, &object) {
                    return Ok(Self::Unknown { object: Some(object) });
                }
                Ok(Self::Object { object, is_counted: false })
            }
            (_, Some((Pointer::Counted, object))) if pointer == Some(Pointer::Shared) => {
                check_trait(&object, generics)?;
                Ok(Self::Object { object, is_counted: true })
            }
            (Type::Path(named), None) => {
                let param = generics.type_params().find(|param| named.path.is_ident(&param.ident));
                if let Some(param) = param {
                    return Self::of_type_parameter(ty, pointer, &param.ident, generics);
                }
                if is_plain_type(&named.path)
                    || is_one_of(&named.path, &["str"])
                    || names_type_parameter(ty, generics)
                {
                    return Err(cannot_be_dispatched(ty, generics));
                }
                if pointer.is_some() && types::borrows(inner) {
                    let message = "what is dispatched on is `'static`; for an enum that borrows, use `#[singledispatch(sealed)]`";
                    return Err(Error::new_spanned(inner, message));
                }
                Ok(Self::Unknown { object: None })
            }
            (Type::Macro(_), _) => Ok(Self::Unknown { object: None }),
            _ => Err(cannot_be_dispatched(ty, generics)),
        }
    }

    fn of_type_parameter(
        ty: &Type,
        pointer: Option<Pointer>,
        name: &Ident,
        generics: &Generics,
    ) -> syn::Result<Self> {
        if matches!(pointer, Some(Pointer::Boxed | Pointer::Counted)) {
            return Err(cannot_be_dispatched(ty, generics));
        }
        let bounds = bounds_of(generics, name);
        let has_bound = |name: &str| traits(&bounds).any(|path| is_one_of(path, &[name]));
        let object = Object {
            bare: parse_quote!(dyn ::core::any::Any),
            is_send: has_bound("Send"),
            is_sync: has_bound("Sync"),
        };
        Ok(Self::Generic { pointer, object, name: name.clone() })
    }

    pub fn is_generic(&self) -> bool {
        matches!(self, Self::Generic { .. })
    }
}

fn cannot_be_dispatched(ty: &Type, generics: &Generics) -> Error {
    let message = "a dispatched parameter is `&dyn T`, `&mut dyn T`, `Box<dyn T>`, `Rc<dyn T>` or `Arc<dyn T>`, where `T` extends `Any` or is `Error`; a reference to such an `Rc` or `Arc`, but not of `Error`; a reference to a `#[class]` enum; or a type parameter. `#[dispatch]` chooses another parameter";
    Error::new_spanned(ty, with_advice_to_seal(message, generics))
}

/// `message`, about a dispatcher with `generics` that has nothing to dispatch on.
pub fn with_advice_to_seal(message: &str, generics: &Generics) -> String {
    if generics.type_params().next().is_none() {
        return message.to_owned();
    }
    format!(
        "{message}. Only a `sealed` dispatcher can go by a type parameter in the result or inside another type"
    )
}

fn check_trait(object: &Object, generics: &Generics) -> syn::Result<()> {
    if names_type_parameter(&object.bare, generics) {
        let message = "a dispatched trait is the same for every call, so it cannot name a type parameter; to pass this parameter through, mark the others with `#[dispatch]`";
        return Err(Error::new_spanned(&object.bare, message));
    }
    // Any other trait without `Any` is left to rustc.
    if has_standard_trait(object, &NEVER_ANY) {
        let message = "this trait does not extend `Any`, so the type behind it cannot be known: take `&dyn Any`, or mark the parameters to dispatch on with `#[dispatch]`";
        return Err(Error::new_spanned(&object.bare.bounds, message));
    }
    Ok(())
}

/// Whether `object`, which `ty` points to, could be `dyn Error`. That trait may be imported under any
/// name, but few others are written with `'static`.
fn may_be_error(ty: &Type, object: &Object) -> bool {
    let lifetime = pointers::object_lifetime(ty).flatten();
    let is_static = lifetime.is_some_and(|lifetime| lifetime.ident == "static");
    let has_arguments = display(&object.bare).contains('<');
    let is_any = object.has_trait(|name| name == "Any");
    object.has_trait(|name| name.contains("Err")) || (is_static && !has_arguments && !is_any)
}

/// Whether `object` has a trait of the standard library that is among `names`. Such a name could be
/// the user's own, so it counts only with a standard module before it, or if it is a closure trait.
pub fn has_standard_trait(object: &Object, names: &[&str]) -> bool {
    let is_standard = |path: &Path| {
        let mut segments = path.segments.iter();
        segments.any(|segment| ["std", "core", "fmt"].iter().any(|module| segment.ident == module))
            || is_one_of(path, &["Fn", "FnMut", "FnOnce"])
    };
    traits(&object.bare.bounds).any(|path| is_one_of(path, names) && is_standard(path))
}

fn traits<'a>(
    bounds: impl IntoIterator<Item = &'a TypeParamBound>,
) -> impl Iterator<Item = &'a Path> {
    bounds.into_iter().filter_map(|bound| match bound {
        TypeParamBound::Trait(bound) => Some(&bound.path),
        _ => None,
    })
}

fn names_type_parameter(tokens: &impl ToTokens, generics: &Generics) -> bool {
    generics.type_params().any(|param| mentions(tokens, &param.ident.to_string()))
}
