//! A function with `#[register]` in a sealed item.

use super::scope::sole_name;
use crate::dispatch::front::method::{CheckedMethod, UnlistedGenerics};
use crate::dispatch::front::method_options::{MethodOptions, Role};
use crate::dispatch::front::receiver;
use crate::dispatch::front::type_lists::Instance;
use crate::model::Function;
use crate::syntax::generics::names_of;
use crate::syntax::print::display;
use crate::syntax::types;
use proc_macro2::{Ident, Span};
use quote::{ToTokens, quote};
use syn::{Error, Type};

pub struct Method {
    pub options: MethodOptions,
    pub function: Function,
    /// One for each combination of listed types.
    pub instances: Vec<Instance>,
    /// Where it first calls `next_method!`.
    pub next_call: Option<Span>,
    /// Its precedence, unless that is a constant whose value only rustc knows.
    pub known_precedence: Option<i64>,
    /// Its result, if that stands for the dispatcher's.
    result: Option<Type>,
}

impl Method {
    pub fn new(
        options: MethodOptions,
        function: Function,
        declared: &Function,
    ) -> syn::Result<Self> {
        let CheckedMethod { options, function, instances, next_call } =
            CheckedMethod::new(options, function, UnlistedGenerics::Infer)?;
        // There is no `..`, so that a new option does not compile until sealed dispatch handles it.
        // Beside each option is where it takes effect.
        let MethodOptions {
            dispatcher: _, // `sealed::block`
            lists: _,      // `instances`
            role: _,       // `emit::stages`
            guard: _,      // `emit::guard`, and `Self::describe` for messages
            symmetric: _,  // `Dispatcher::add_candidates`
            precedence,
        } = &options;
        let known_precedence = match precedence {
            Some(precedence) => display(precedence).parse().ok(),
            None => Some(0),
        };
        let gives_result = matches!(options.role, Role::Primary | Role::Around);
        let result = Some(function.output()).filter(|ty| gives_result && !types::is_never(ty));
        let method = Self { options, function, instances, next_call, known_precedence, result };
        method.check_against(declared)?;
        Ok(method)
    }

    fn check_against(&self, declared: &Function) -> syn::Result<()> {
        let function = &self.function;
        let name = declared.name();
        if function.receiver().is_some() != declared.receiver().is_some()
            || function.sig.inputs.len() != declared.sig.inputs.len()
        {
            return Err(other_parameters(function, declared));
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
        if let Some(call) = self.next_call
            && declared.is_unsafe()
            && !function.is_unsafe()
        {
            let message = format!(
                "the next method of `{name}` may be `unsafe`, so this function must be too"
            );
            return Err(Error::new(call, message));
        }
        Ok(())
    }

    /// The method as messages show it, given its `classes`: `mixed(Circle, Square), when a.0 > 0`.
    pub fn describe(&self, classes: &[&Type]) -> String {
        let mut text = format!("{}({})", self.function.name(), display(&quote!(#(#classes),*)));
        if self.is_symmetric() {
            text += ", symmetric";
        }
        if let Some(guard) = &self.options.guard {
            text += &format!(", when {}", guard.to_token_stream());
        }
        text
    }

    pub fn is_symmetric(&self) -> bool {
        self.options.symmetric.is_some()
    }

    /// The type of the parameter at `index` after `self`.
    pub fn parameter_type(&self, index: usize) -> &Type {
        &self.function.params().nth(index).expect("the parameters were counted").ty
    }

    /// The same, where the index after the last parameter is that of the result.
    pub fn type_at(&self, index: usize) -> Option<&Type> {
        self.function.params().nth(index).map(|param| &*param.ty).or(self.result.as_ref())
    }

    /// Its type and const parameters that have no list.
    pub fn unlisted_generics(&self) -> impl Iterator<Item = &Ident> {
        names_of(&self.function.sig.generics).filter(|name| !self.options.lists.occur_in(name))
    }

    /// Whether `class` stands for any type.
    pub fn takes_any_type(&self, class: &Type) -> bool {
        matches!(types::bare(class), Type::ImplTrait(_) | Type::TraitObject(_))
            || self.unlisted_generics().any(|name| sole_name(class) == Some(name))
    }
}

fn other_parameters(method: &Function, declared: &Function) -> Error {
    let mut labels = declared.param_labels();
    if declared.receiver().is_some() {
        labels.insert(0, "self".to_owned());
    }
    let name = declared.name();
    let mut message = format!("a method takes the parameters of `{name}`: ({})", labels.join(", "));
    if declared.receiver().is_some() && method.receiver().is_none() {
        message += ". To dispatch on `self`, declare it as `#[dispatch] &self`";
    } else if receiver::is_dispatched(declared) && method.receiver().is_some() {
        message +=
            ". In the place of a dispatched `self` it has an ordinary one, such as `this: &Self`";
    }
    Error::new(method.sig.paren_token.span.join(), message)
}
