//! Lets `&String`, `&Vec<T>` and `&[T; N]` reach `&str` and `&[T]` in a plain call.
//!
//! rustc coerces an argument only once the earlier ones have left a single overload. For the
//! others, an overload implements its trait again for each form that the argument can have.

use crate::calls::Callable;
use crate::syntax::guesses::PRIMITIVE;
use crate::syntax::print::display;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Type, TypeReference};

/// One form of each argument of a call.
#[derive(Clone, Default)]
pub struct Forms {
    pub types: Vec<TokenStream>,
    /// The generic parameters for the lengths of arrays.
    pub lengths: Vec<TokenStream>,
    /// The positions that have a `String` or a `Vec`.
    owned: Vec<usize>,
}

impl Forms {
    /// For a build without `std`: the types with a generic in place of each `String` and `Vec`, and
    /// those generics. In another crate's set, no generic may come before the crate's own type.
    pub fn by_traits(
        &self,
        private: &dyn ToTokens,
        declared: &[Type],
        may_be_foreign: bool,
    ) -> Option<(Vec<TokenStream>, TokenStream)> {
        let is_builtin =
            |ty: &Type| PRIMITIVE.contains(&display(ty).rsplit(' ').next().unwrap_or_default());
        if may_be_foreign && !declared[self.owned.first()? + 1..].iter().all(is_builtin) {
            return None;
        }
        let (mut types, mut generics) = (self.types.clone(), TokenStream::new());
        for &position in &self.owned {
            let (TypeReference { lifetime, mutability, .. }, view) = view(&declared[position])?;
            let name = format_ident!("__Owned{position}");
            types[position] = quote!(&#lifetime #mutability #name);
            generics.extend(match view {
                View::Text => quote!(#name: #private::LikeString,),
                View::Slice(item) => quote!(#name: #private::LikeVec<#item>,),
            });
        }
        (!generics.is_empty()).then_some((types, generics))
    }
}

enum View<'a> {
    Text,
    Slice(&'a Type),
}

fn view(ty: &Type) -> Option<(&TypeReference, View<'_>)> {
    let Type::Reference(reference) = types::bare(ty) else { return None };
    match types::bare(&reference.elem) {
        Type::Path(path) if path.path.is_ident("str") && reference.mutability.is_none() => {
            Some((reference, View::Text))
        }
        Type::Slice(slice) => Some((reference, View::Slice(&slice.elem))),
        _ => None,
    }
}

pub fn has_views(ty: &Type) -> bool {
    view(ty).is_some()
}

/// Whether `ty` is `&[&dyn Trait]`, whose argument is mostly a literal that needs coercion.
pub fn takes_mixed_literal(ty: &Type) -> bool {
    let Some((_, View::Slice(item))) = view(ty) else { return false };
    matches!(types::bare(item), Type::Reference(it) if matches!(types::bare(&it.elem), Type::TraitObject(_)))
}

/// Whether `ty` is itself one of the other forms, so that its overload must not be contested.
pub fn is_other_form(ty: &Type) -> bool {
    let Type::Reference(reference) = types::bare(ty) else { return false };
    match types::bare(&reference.elem) {
        Type::Path(path) => path
            .path
            .segments
            .last()
            .is_some_and(|last| last.ident == "String" || last.ident == "Vec"),
        other => matches!(other, Type::Array(_)),
    }
}

/// For each of `arity` arguments of `overload`, whether its other forms are free to be added: they
/// are not if an overload in `set` that is otherwise alike takes one of them itself.
pub fn uncontested(overload: &Callable, set: &[&Callable], arity: usize) -> Vec<bool> {
    let own = overload.argument_types(arity);
    let is_generic = |each: &Callable| !each.function.generic_arguments().is_empty();
    let contests = |other: &Callable, position: usize| {
        let theirs = other.argument_types(arity);
        let may_meet = |(a, b): (&Type, &Type)| {
            (has_views(a) || has_views(b)) && (is_other_form(a) || is_other_form(b))
                || display(a) == display(b)
        };
        is_other_form(&theirs[position])
            && (is_generic(overload) || is_generic(other) || own.iter().zip(&theirs).all(may_meet))
    };
    let rivals = || set.iter().filter(|other| other.arities().contains(&arity));
    (0..arity).map(|at| has_views(&own[at]) && !rivals().any(|other| contests(other, at))).collect()
}

/// Whether a variadic overload gives way, in a plain call, to a fixed one with the same types.
pub fn has_fixed_twin(overload: &Callable, set: &[&Callable], arity: usize) -> bool {
    let text = |each: &Callable| each.argument_types(arity).iter().map(display).collect::<Vec<_>>();
    let mut fixed =
        set.iter().filter(|other| other.tail().is_none() && other.arities().contains(&arity));
    overload.tail().is_some() && fixed.any(|other| text(other) == text(overload))
}

/// Each combination of forms for `params`, the declared types first. A position stays as declared
/// unless `varies` says otherwise, or if it would take the combinations past `limit`.
pub fn combinations(
    private: &dyn ToTokens,
    params: &[Type],
    limit: usize,
    varies: &dyn Fn(usize) -> bool,
) -> Vec<Forms> {
    let mut all = vec![Forms::default()];
    for (position, ty) in params.iter().enumerate() {
        let mut forms = vec![(ty.to_token_stream(), None)];
        if let Some((reference, view)) = view(ty).filter(|_| varies(position)) {
            let TypeReference { and_token, lifetime, mutability, .. } = reference;
            let and = quote!(#and_token #lifetime #mutability);
            match view {
                View::Text => forms.push((quote!(#and #private::String), None)),
                View::Slice(item) => {
                    let length = format_ident!("__N{position}");
                    let param = quote!(const #length: ::core::primitive::usize);
                    forms.push((quote!(#and #private::Vec<#item>), None));
                    forms.push((quote!(#and [#item; #length]), Some(param)));
                }
            }
        }
        if all.len() * forms.len() > limit {
            forms.truncate(1);
        }
        let extend =
            |before: &Forms,
             (number, (ty, length)): (usize, &(TokenStream, Option<TokenStream>))| {
                let mut forms = before.clone();
                forms.types.push(ty.clone());
                forms.lengths.extend(length.clone());
                forms.owned.extend((number == 1).then_some(position));
                forms
            };
        all = all
            .iter()
            .flat_map(|before| forms.iter().enumerate().map(|form| extend(before, form)))
            .collect();
    }
    all
}
