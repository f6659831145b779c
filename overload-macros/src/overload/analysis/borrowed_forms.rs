//! Lets `&String`, `&Vec<T>` and `&[T; N]` reach `&str` and `&[T]` in a plain call.
//!
//! rustc coerces an argument only once the earlier ones have left a single overload. So an overload
//! implements its trait again for each *form* that an argument can have. Here a *view* is a
//! parameter of type `&str` or `&[T]`, and its *other forms* are the three types above.

use crate::calls::Callable;
use crate::syntax::guesses;
use crate::syntax::print::display;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Type, TypeReference};

/// What a view refers to.
enum Viewed<'a> {
    Str,
    /// A slice with these items.
    Slice(&'a Type),
}

fn as_view(ty: &Type) -> Option<(&TypeReference, Viewed<'_>)> {
    let Type::Reference(reference) = types::bare(ty) else { return None };
    match types::bare(&reference.elem) {
        Type::Path(path) if guesses::is_str(&path.path) && reference.mutability.is_none() => {
            Some((reference, Viewed::Str))
        }
        Type::Slice(slice) => Some((reference, Viewed::Slice(&slice.elem))),
        _ => None,
    }
}

fn is_view(ty: &Type) -> bool {
    as_view(ty).is_some()
}

/// Whether `ty` is `&String`, `&Vec<T>` or `&[T; N]`.
pub fn is_other_form(ty: &Type) -> bool {
    let Type::Reference(reference) = types::bare(ty) else { return false };
    match types::bare(&reference.elem) {
        Type::Path(path) => guesses::is_one_of(&path.path, &guesses::OWNED_BUFFERS),
        Type::Array(_) => true,
        _ => false,
    }
}

/// Whether `ty` is `&[&dyn Trait]`, whose argument is mostly a literal with items to coerce.
pub fn is_slice_of_objects(ty: &Type) -> bool {
    let Some((_, Viewed::Slice(item))) = as_view(ty) else { return false };
    let Type::Reference(reference) = types::bare(item) else { return false };
    matches!(types::bare(&reference.elem), Type::TraitObject(_))
}

/// For each of `arity` arguments of `overload`, whether impls for its other forms can be added. They
/// would conflict with an overload in `set` that takes such a form itself and is otherwise alike.
pub fn can_add_forms(overload: &Callable, set: &[&Callable], arity: usize) -> Vec<bool> {
    let own_types = overload.argument_types(arity);
    let conflicts = |other: &Callable, position: usize| {
        if !other.arities().contains(&arity) {
            return false;
        }
        let other_types = other.argument_types(arity);
        let mut pairs = own_types.iter().zip(&other_types);
        is_other_form(&other_types[position])
            && (is_generic(overload)
                || is_generic(other)
                || pairs.all(|(ours, theirs)| may_take_same_argument(ours, theirs)))
    };
    let can_add = |position: usize| {
        is_view(&own_types[position]) && !set.iter().any(|other| conflicts(other, position))
    };
    (0..arity).map(can_add).collect()
}

fn is_generic(callable: &Callable) -> bool {
    !callable.function.generic_arguments().is_empty()
}

fn may_take_same_argument(one: &Type, other: &Type) -> bool {
    let has_view = is_view(one) || is_view(other);
    let has_other_form = is_other_form(one) || is_other_form(other);
    (has_view && has_other_form) || display(one) == display(other)
}

/// Whether `overload` is variadic, and `set` has a fixed one with the same types for `arity` arguments.
/// Their impls would conflict, so the plain call goes to the fixed one.
pub fn yields_to_fixed_overload(overload: &Callable, set: &[&Callable], arity: usize) -> bool {
    if overload.tail().is_none() {
        return false;
    }
    let types_as_text = |callable: &Callable| -> Vec<String> {
        callable.argument_types(arity).iter().map(display).collect()
    };
    set.iter().any(|other| {
        other.tail().is_none()
            && other.arities().contains(&arity)
            && types_as_text(other) == types_as_text(overload)
    })
}

/// One form of one argument.
enum Form {
    Declared(TokenStream),
    /// `&String` or `&Vec<T>`.
    Owned(TokenStream),
    /// `&[T; N]`, and the declaration of `N`.
    Array {
        ty: TokenStream,
        length_param: TokenStream,
    },
}

/// One form for each argument of a call.
#[derive(Clone, Default)]
pub struct ArgumentForms {
    pub types: Vec<TokenStream>,
    /// The const parameters for the lengths of arrays.
    pub length_params: Vec<TokenStream>,
    /// The positions that have a `String` or a `Vec`.
    owned_positions: Vec<usize>,
}

/// [`ArgumentForms`] with a generic in place of each `String` and `Vec`.
pub struct GenericForms {
    pub types: Vec<TokenStream>,
    /// The declarations of those generics, each with a comma after it.
    pub params: TokenStream,
}

impl ArgumentForms {
    /// These forms, and `form` for the next argument.
    fn followed_by(&self, form: &Form) -> Self {
        let mut forms = self.clone();
        match form {
            Form::Declared(ty) => forms.types.push(ty.clone()),
            Form::Owned(ty) => {
                forms.owned_positions.push(forms.types.len());
                forms.types.push(ty.clone());
            }
            Form::Array { ty, length_param } => {
                forms.length_params.push(length_param.clone());
                forms.types.push(ty.clone());
            }
        }
        forms
    }

    /// For a build without `std`, which cannot name `String` and `Vec` and knows them by their traits.
    /// `None` if these forms have neither, or if the orphan rule might refuse the impl.
    pub fn without_std(
        &self,
        private: &dyn ToTokens,
        declared: &[Type],
        set_may_be_foreign: bool,
    ) -> Option<GenericForms> {
        let first_owned = *self.owned_positions.first()?;
        // In an impl for another crate's set, no generic may come before this crate's own type.
        let later_types = &declared[first_owned + 1..];
        if set_may_be_foreign && !later_types.iter().all(guesses::ends_in_primitive) {
            return None;
        }
        let mut types = self.types.clone();
        let mut params = TokenStream::new();
        for &position in &self.owned_positions {
            let (reference, viewed) = as_view(&declared[position])?;
            let TypeReference { lifetime, mutability, .. } = reference;
            let generic = format_ident!("__Owned{position}");
            types[position] = quote!(&#lifetime #mutability #generic);
            params.extend(match viewed {
                Viewed::Str => quote!(#generic: #private::LikeString,),
                Viewed::Slice(item) => quote!(#generic: #private::LikeVec<#item>,),
            });
        }
        Some(GenericForms { types, params })
    }
}

/// Each combination of forms for `params`, the declared types first. A parameter gets its other forms
/// if `gets_other_forms` says so of its position, and the combinations then stay within `limit`.
pub fn combinations(
    private: &dyn ToTokens,
    params: &[Type],
    limit: usize,
    gets_other_forms: &dyn Fn(usize) -> bool,
) -> Vec<ArgumentForms> {
    let mut combinations = vec![ArgumentForms::default()];
    for (position, ty) in params.iter().enumerate() {
        let mut forms = vec![Form::Declared(ty.to_token_stream())];
        if gets_other_forms(position) {
            forms.extend(other_forms(private, ty, position));
        }
        if combinations.len() * forms.len() > limit {
            forms.truncate(1);
        }
        let mut longer = Vec::new();
        for earlier in &combinations {
            longer.extend(forms.iter().map(|form| earlier.followed_by(form)));
        }
        combinations = longer;
    }
    combinations
}

fn other_forms(private: &dyn ToTokens, ty: &Type, position: usize) -> Vec<Form> {
    let Some((reference, viewed)) = as_view(ty) else { return Vec::new() };
    let TypeReference { and_token, lifetime, mutability, .. } = reference;
    let borrow = quote!(#and_token #lifetime #mutability);
    match viewed {
        Viewed::Str => vec![Form::Owned(quote!(#borrow #private::String))],
        Viewed::Slice(item) => {
            let length = format_ident!("__N{position}");
            let array = Form::Array {
                ty: quote!(#borrow [#item; #length]),
                length_param: quote!(const #length: ::core::primitive::usize),
            };
            vec![Form::Owned(quote!(#borrow #private::Vec<#item>)), array]
        }
    }
}
