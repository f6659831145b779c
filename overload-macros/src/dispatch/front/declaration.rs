//! The function that declares a dispatcher, after the checks that both back ends need.

use super::declaration_options::{Arity, DeclarationOptions};
use super::receiver;
use crate::calls;
use crate::model::{Function, attributes};
use crate::syntax::tokens::is_punct;
use proc_macro2::Ident;
use quote::ToTokens;
use syn::{Attribute, Error, Generics, TypeParamBound, parse_quote};

/// The attributes of a parameter that concern only the calls of the dispatcher.
pub const FOR_CALLERS: [&str; 2] = ["default", "variadic"];

/// What a declaration stands in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Placement {
    Module,
    InherentImpl,
    TraitImpl,
}

/// What each back end makes its own kind of declaration from.
pub struct CheckedDeclaration {
    pub options: DeclarationOptions,
    /// Without its `#[dispatch]` marks.
    pub function: Function,
    /// The parameters that had the mark, counted after `self`.
    pub marked: Vec<usize>,
}

impl CheckedDeclaration {
    pub fn new(
        options: DeclarationOptions,
        mut function: Function,
        placement: Placement,
    ) -> syn::Result<Self> {
        let marked = take_marks(options.arity, &mut function)?;
        if placement == Placement::TraitImpl
            && let Some(default) = function.first_default()
        {
            return Err(Error::new_spanned(default, "a method of a trait cannot have defaults"));
        }
        Ok(Self { options, function, marked })
    }
}

/// Removes each `#[dispatch]`. Returns the parameters that had one, counted after `self`. A `self`
/// that had one is the first of those parameters from then on.
pub fn take_marks(arity: Arity, function: &mut Function) -> syn::Result<Vec<usize>> {
    receiver::into_parameter(function);
    let marks = function.take_param_attributes("dispatch");
    if let Some(mark) = marks.iter().flatten().find(|mark| mark.meta.require_path_only().is_err()) {
        return Err(Error::new_spanned(mark, "`#[dispatch]` takes no options"));
    }
    let marked: Vec<usize> = (0..marks.len()).filter(|&index| !marks[index].is_empty()).collect();
    if arity == Arity::Single
        && let Some(&second) = marked.get(1)
    {
        let message = "`#[singledispatch]` dispatches on one parameter: use `#[multidispatch]`";
        return Err(Error::new_spanned(&marks[second][0], message));
    }
    Ok(marked)
}

/// Removes the `#[wraps]` of the fallback, which are those from the attribute at `start` on.
///
/// As in Python, a decorator below the declaring attribute wraps only the body that it stands on.
/// Without a body there is no fallback, so it stays and wraps every call.
pub fn take_fallback_decorators(function: &mut Function, start: usize) -> Vec<Attribute> {
    if function.body.is_none() {
        return Vec::new();
    }
    function.attrs.extract_if(start.., |attr| attributes::is(attr, "wraps")).collect()
}

/// The bounds of the type parameter `name`, wherever they are written.
pub fn bounds_of(generics: &Generics, name: &Ident) -> Vec<TypeParamBound> {
    calls::bounds_of(generics, &parse_quote!(#name))
}

/// The `?Sized` of the type parameter `name`. A dispatched one may not have it: a trait object would
/// hide its type, and always reach the fallback.
pub fn unsized_bound(generics: &Generics, name: &Ident) -> Option<TypeParamBound> {
    let starts_with_question_mark =
        |bound: &TypeParamBound| is_punct(bound.to_token_stream().into_iter().next().as_ref(), '?');
    bounds_of(generics, name).into_iter().find(starts_with_question_mark)
}
