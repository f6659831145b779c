//! A function with `#[register]` in a sealed item.

use super::home;
use crate::dispatch::front::method::{CheckedMethod, UnlistedGenerics};
use crate::dispatch::front::method_options::MethodOptions;
use crate::dispatch::front::type_lists::Instance;
use crate::model::Function;
use crate::syntax::generics::names_of;
use crate::syntax::print::display;
use crate::syntax::types;
use proc_macro2::{Ident, Span};
use syn::{Error, Type};

pub struct Method {
    pub options: MethodOptions,
    pub function: Function,
    /// One for each combination of listed types.
    pub instances: Vec<Instance>,
    /// Where it first calls `next_method!`.
    pub next_call: Option<Span>,
    /// Its precedence, where that is written as a number.
    pub known_precedence: Option<i64>,
}

impl Method {
    pub fn new(
        options: MethodOptions,
        function: Function,
        declared: &Function,
    ) -> syn::Result<Self> {
        let CheckedMethod { options, function, instances, next_call } =
            CheckedMethod::new(options, function, UnlistedGenerics::Infer)?;
        let method = Self {
            instances,
            next_call,
            known_precedence: display(&options.precedence()).parse().ok(),
            options,
            function,
        };
        method.check(declared)?;
        Ok(method)
    }

    fn check(&self, declared: &Function) -> syn::Result<()> {
        let (function, name) = (&self.function, declared.name());
        let shape = |it: &Function| (it.receiver().is_some(), it.sig.inputs.len());
        if shape(function) != shape(declared) {
            let this = declared.receiver().map(|_| "self".to_owned());
            let labels: Vec<String> = this.into_iter().chain(declared.param_labels()).collect();
            let mut message =
                format!("a method takes the parameters of `{name}`: ({})", labels.join(", "));
            if declared.receiver().is_some() && function.receiver().is_none() {
                message +=
                    ". `self` is never dispatched on: for that, declare `this: &Self` in its place";
            }
            return Err(Error::new(function.sig.paren_token.span.join(), message));
        }
        if function.is_async() != declared.is_async() {
            let message = format!("`{name}` and its methods are either all `async` or all not");
            return Err(Error::new_spanned(function.sig.fn_token, message));
        }
        if function.is_unsafe() && !declared.is_unsafe() {
            let message =
                format!("a call of `{name}` is safe, so none of its methods can be `unsafe`");
            return Err(Error::new_spanned(&function.sig.safety, message));
        }
        if let Some(call) = self.next_call.filter(|_| declared.is_unsafe() && !function.is_unsafe())
        {
            let message = format!(
                "the next method of `{name}` may be `unsafe`, so this function must be too"
            );
            return Err(Error::new(call, message));
        }
        Ok(())
    }

    /// The type of the parameter at `index` after `self`.
    pub fn parameter(&self, index: usize) -> &Type {
        &self.function.params().nth(index).expect("the parameters were counted").ty
    }

    /// Its type and const parameters that have no list.
    pub fn unlisted(&self) -> impl Iterator<Item = &Ident> {
        names_of(&self.function.sig.generics).filter(|it| !self.options.lists.occur_in(it))
    }

    /// Whether `class` stands for any type.
    pub fn is_open_ended(&self, class: &Type) -> bool {
        matches!(types::bare(class), Type::ImplTrait(_) | Type::TraitObject(_))
            || self.unlisted().any(|param| home::sole_name(class) == Some(param))
    }
}
