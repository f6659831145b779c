//! Reads `#[default]` and `#[variadic]`: what each parameter asks of a call.

use crate::model::{Context, attributes};
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Attribute, Expr, Meta, PatType, Type};

/// What a parameter asks of a call.
#[derive(Clone)]
pub enum ParamNeed {
    Required,
    /// Optional, with the code of its default.
    Default(TokenStream),
    /// Takes the remaining positional arguments, which are called the *tail*.
    Variadic,
}

impl ParamNeed {
    pub(in crate::calls) fn is_required(&self) -> bool {
        matches!(self, Self::Required)
    }

    pub(in crate::calls) fn is_variadic(&self) -> bool {
        matches!(self, Self::Variadic)
    }

    pub(in crate::calls) fn default_value(&self) -> Option<&TokenStream> {
        match self {
            Self::Default(value) => Some(value),
            Self::Required | Self::Variadic => None,
        }
    }
}

/// Removes `#[default]` and `#[variadic]` from each parameter, and says what they ask.
pub fn take_needs<'a>(
    context: &mut Context,
    params: impl Iterator<Item = &'a mut PatType>,
) -> Vec<ParamNeed> {
    let mut needs = Vec::new();
    for param in params {
        let need = take_need(context, param, &needs);
        needs.push(need);
    }
    needs
}

/// After an error the parameter counts as optional, so that calls give no further errors.
fn take_need(context: &mut Context, param: &mut PatType, earlier: &[ParamNeed]) -> ParamNeed {
    let mut attrs = attributes::take(&mut param.attrs, "variadic");
    attrs.extend(attributes::take(&mut param.attrs, "default"));
    if let [first, second, ..] = &attrs[..] {
        let message = if attributes::is(first, "variadic") {
            "a variadic parameter may be empty already, and takes no other attribute"
        } else {
            "this parameter already has a default"
        };
        context.error(second, message);
    }
    let follows_tail = earlier.iter().any(ParamNeed::is_variadic);
    match attrs.first() {
        Some(attr) if attributes::is(attr, "default") => {
            ParamNeed::Default(parse_default(context, attr))
        }
        Some(attr) if follows_tail => {
            context.error(attr, "only one parameter can take the remaining arguments");
            ParamNeed::Default(placeholder())
        }
        Some(_) if tail_item(&param.ty).is_none() => {
            context.error(&param.ty, "a variadic parameter is a `&[T]` or a `Vec<T>`");
            ParamNeed::Default(placeholder())
        }
        Some(_) => ParamNeed::Variadic,
        None if follows_tail || earlier.iter().all(ParamNeed::is_required) => ParamNeed::Required,
        None => {
            let message = "a parameter without a default follows one with a default; \
                           move it forward, or give it `#[default(..)]`";
            context.error(&param.pat, message);
            ParamNeed::Default(placeholder())
        }
    }
}

fn parse_default(context: &mut Context, attr: &Attribute) -> TokenStream {
    match &attr.meta {
        Meta::Path(path) => quote_spanned!(path.span()=> ::core::default::Default::default()),
        Meta::List(list) if syn::parse2::<Expr>(list.tokens.clone()).is_ok() => list.tokens.clone(),
        _ => {
            let message = "write `#[default(value)]`, or `#[default]` for `Default::default()`";
            context.error(attr, message);
            placeholder()
        }
    }
}

/// The code of all the defaults, in which to search for the names that they read.
pub fn code_of_defaults(needs: &[ParamNeed]) -> TokenStream {
    needs.iter().filter_map(ParamNeed::default_value).cloned().collect()
}

/// The `T` of `&[T]` or `Vec<T>`.
pub fn tail_item(ty: &Type) -> Option<Type> {
    match types::bare(ty) {
        Type::Reference(reference) if reference.mutability.is_none() => {
            let Type::Slice(slice) = types::bare(&reference.elem) else { return None };
            Some((*slice.elem).clone())
        }
        _ => types::argument_of(ty, "Vec").cloned(),
    }
}

/// Stands for a value that is missing, beside the error that says so.
pub fn placeholder() -> TokenStream {
    quote!(::core::unreachable!())
}
