//! One overload as the user wrote it, and questions about a list of them.

use super::options::OverloadOptions;
use crate::calls::Definition;
use crate::model::{Context, Function, attributes};
use proc_macro2::TokenStream;
use syn::{Attribute, Meta, Visibility};

/// A function, and what its attributes say of it.
#[derive(Clone)]
pub struct Overload {
    pub definition: Definition,
    /// Its `#[primary]`, which leaves the plain call to this overload alone.
    pub primary: Option<Attribute>,
    pub precedence: i8,
    /// Whether `apply` can choose it.
    pub is_dynamic: bool,
}

impl Overload {
    /// `define` is [`Definition::with_body`], or [`Definition::new`] where a body may be missing.
    pub fn new(
        context: &mut Context,
        options: &OverloadOptions,
        mut function: Function,
        define: fn(&mut Context, Function) -> Definition,
    ) -> Self {
        let primary = attributes::take(&mut function.attrs, "primary").pop();
        if let Some(attribute) = &primary
            && !matches!(attribute.meta, Meta::Path(_))
        {
            context.error(attribute, "`#[primary]` takes no arguments");
        }
        Self {
            definition: define(context, function),
            primary,
            precedence: options.precedence.as_ref().map_or(0, |precedence| precedence.value),
            is_dynamic: options.dyn_token.is_some(),
        }
    }

    pub fn function(&self) -> &Function {
        &self.definition.function
    }
}

/// Moves the overload that is marked `#[primary]` to the front, and says whether there is one.
pub fn put_primary_first(context: &mut Context, overloads: &mut [Overload]) -> bool {
    let Some(index) = overloads.iter().position(|overload| overload.primary.is_some()) else {
        return false;
    };
    overloads[..=index].rotate_right(1);
    for other in &mut overloads[1..] {
        if let Some(attribute) = other.primary.take() {
            let message = "only one overload can be primary, as it takes the plain name";
            context.error(attribute, message);
        }
    }
    true
}

/// `#[allow(deprecated)]` if an overload is deprecated. Generated code calls each, and would warn.
pub fn allow_deprecated(overloads: &[Overload]) -> Option<Attribute> {
    attributes::allow_deprecated(overloads.iter().flat_map(|overload| &overload.function().attrs))
}

/// The visibility of the most visible of `functions`, marked as generated.
pub fn widest_visibility<'a>(functions: impl Iterator<Item = &'a Function>) -> TokenStream {
    most_visible(functions).map(Function::generated_visibility).unwrap_or_default()
}

pub fn most_visible<'a>(functions: impl Iterator<Item = &'a Function>) -> Option<&'a Function> {
    functions.max_by_key(|function| match &function.vis {
        Visibility::Public(_) => 3,
        Visibility::Restricted(within) if within.path.is_ident("crate") => 2,
        Visibility::Restricted(_) => 1,
        Visibility::Inherited => 0,
    })
}
