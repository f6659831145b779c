//! A function with `#[register]` in a sealed item.

use super::home;
use crate::dispatch::lists::Instance;
use crate::dispatch::options::{Registering, Role};
use crate::model::tokens::{is_punct, is_word};
use crate::model::{Function, attributes, types};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Error, GenericParam, ReturnType, Type};

pub struct Method {
    pub options: Registering,
    pub function: Function,
    /// One for each combination of listed types.
    pub instances: Vec<Instance>,
    /// Where it first calls `next_method!`.
    pub next_call: Option<Ident>,
    /// Its precedence, where that is written as a number.
    pub known_precedence: Option<i64>,
}

impl Method {
    pub fn new(options: Registering, function: Function, declared: &Function) -> syn::Result<Self> {
        let Some(body) = &function.body else {
            return Err(Error::new_spanned(&function.sig.ident, "a method needs a body"));
        };
        let mut listed = function.sig.generics.clone();
        let is_listed = |param: &GenericParam| match param {
            GenericParam::Type(param) => options.lists.occur_in(&param.ident),
            GenericParam::Const(param) => options.lists.occur_in(&param.ident),
            GenericParam::Lifetime(_) => false,
        };
        listed.params = listed.params.into_iter().filter(is_listed).collect();
        let method = Self {
            instances: options.lists.instances(&listed, |_| String::new())?,
            next_call: first_next_call(body.tokens.clone()),
            known_precedence: types::display(&options.precedence()).parse().ok(),
            options,
            function,
        };
        method.check(declared)?;
        Ok(method)
    }

    fn check(&self, declared: &Function) -> syn::Result<()> {
        let (function, name) = (&self.function, declared.name());
        let is_helper = |attr: &&syn::Attribute| {
            ["default", "dispatch", "variadic"].iter().any(|it| attributes::is(attr, it))
        };
        if let Some(attr) = function.params().flat_map(|param| &param.attrs).find(is_helper) {
            let message = "this belongs on the dispatcher, from where it holds for every method";
            return Err(Error::new_spanned(attr, message));
        }
        let shape = |it: &Function| (it.receiver().is_some(), it.sig.inputs.len());
        if shape(function) != shape(declared) {
            let this = declared.receiver().map(|_| "self".to_owned());
            let labels: Vec<String> = this.into_iter().chain(declared.param_labels()).collect();
            let message =
                format!("a method takes the parameters of `{name}`: ({})", labels.join(", "));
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
        if let Some(call) =
            self.next_call.as_ref().filter(|_| declared.is_unsafe() && !function.is_unsafe())
        {
            let message = format!(
                "the next method of `{name}` may be `unsafe`, so this function must be too"
            );
            return Err(Error::new_spanned(call, message));
        }
        if !matches!(self.options.role, Role::Before | Role::After) {
            return Ok(());
        }
        if let Some(call) = &self.next_call {
            let message = "only a primary or an `around` method has a next method";
            return Err(Error::new_spanned(call, message));
        }
        match &function.sig.output {
            ReturnType::Type(_, ty) if types::display(ty) != "()" => {
                let message =
                    "the result of a `before` or `after` method would be lost: use `around`";
                Err(Error::new_spanned(ty, message))
            }
            _ => Ok(()),
        }
    }

    /// The type of the parameter at `index` after `self`.
    pub fn parameter(&self, index: usize) -> &Type {
        &self.function.params().nth(index).expect("the parameters were counted").ty
    }

    /// Its type and const parameters that have no list.
    pub fn unlisted(&self) -> impl Iterator<Item = &Ident> {
        home::parameters(&self.function.sig.generics).filter(|it| !self.options.lists.occur_in(it))
    }

    /// Whether `class` stands for any type.
    pub fn is_open_ended(&self, class: &Type) -> bool {
        matches!(types::bare(class), Type::ImplTrait(_) | Type::TraitObject(_))
            || self.unlisted().any(|param| home::sole_name(class) == Some(param))
    }

    pub fn guard(&self) -> Option<TokenStream> {
        self.options.guard.as_ref().map(ToTokens::to_token_stream)
    }
}

pub fn first_next_call(tokens: TokenStream) -> Option<Ident> {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    (0..tokens.len()).find_map(|place| match &tokens[place] {
        TokenTree::Group(group) if !is_call_of(&tokens[..place], "add_method") => {
            first_next_call(group.stream())
        }
        TokenTree::Ident(name) if is_call_of(tokens.get(..place + 2)?, "next_method") => {
            Some(name.clone())
        }
        _ => None,
    })
}

/// Whether `tokens` end in `name!`.
pub fn is_call_of(tokens: &[TokenTree], name: &str) -> bool {
    is_punct(tokens.last(), '!') && is_word(tokens.iter().nth_back(1), name)
}
