//! A *callable*: a function as entry points see it, and how they call it.
//!
//! A function without defaults is its own callable. Any other has one for each of its adapters.
//!
//! Trusted: [`Callable::call`] puts a call of an `unsafe` function in an `unsafe` block. So
//! [`Callable::is_unsafe`] must miss none, and whatever holds that call must be `unsafe` to reach,
//! as a signature from [`Callable::forwarding`] is.

use super::needs::ParamNeed;
use crate::calls::spelling::{MAX_ARITY, nameable};
use crate::model::{Context, Function, attributes};
use crate::syntax::generics::name_of;
use crate::syntax::spans::generated;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use std::ops::Range;
use syn::{Attribute, Generics, ReturnType, Safety, Signature, Token, Type};

#[derive(Clone)]
pub struct Callable {
    /// Without a body. A variadic parameter is an array of [`tail_length`] items.
    pub function: Function,
    pub needs: Vec<ParamNeed>,
    /// The position from which the parameters take only keywords, as one before them is left out.
    pub gap: Option<usize>,
    /// Whether a parameter that is written as variadic takes one slice or vector, by keyword.
    pub takes_whole_tail: bool,
    /// What generated code calls. It takes an `Option` for each parameter with a default.
    pub callee: Ident,
    /// An argument that the callee takes before the others. Its type is the callee's last generic.
    pub leading_argument: Option<TokenStream>,
}

/// The const parameter that counts the arguments of a variadic tail.
pub fn tail_length() -> Ident {
    Ident::new("__TAIL", Span::call_site())
}

impl Callable {
    pub fn name(&self) -> &Ident {
        &self.function.sig.ident
    }

    /// The position of the variadic parameter.
    pub fn tail(&self) -> Option<usize> {
        self.needs.iter().position(ParamNeed::is_variadic)
    }

    /// The numbers of arguments that it takes by position alone, after `self`.
    pub fn arities(&self) -> Range<usize> {
        let last_required = self.needs.iter().rposition(ParamNeed::is_required);
        let least = last_required.map_or(0, |last| last + 1);
        let gap = self.gap.unwrap_or(self.needs.len());
        match self.tail() {
            // A required parameter after the tail takes only a keyword.
            Some(tail) if least > tail => 0..0,
            Some(tail) if tail < gap => least..MAX_ARITY + 1,
            _ => least..gap + 1,
        }
    }

    /// The type of the argument at `position`, given those of the parameters.
    pub fn argument_type<'a>(&self, params: &'a [Type], position: usize) -> &'a Type {
        if let Some(tail) = self.tail()
            && tail <= position
            && let Type::Array(array) = &params[tail]
        {
            return &array.elem;
        }
        &params[position]
    }

    /// The types of the first `arity` arguments.
    pub fn argument_types(&self, arity: usize) -> Vec<Type> {
        let params = param_types(&self.function);
        (0..arity).map(|position| self.argument_type(&params, position).clone()).collect()
    }

    /// The generics that a turbofish fills.
    pub fn explicit_generics(&self) -> Generics {
        let mut generics = self.function.sig.generics.clone();
        let is_explicit = |param: &_| name_of(param) != Some(&tail_length());
        generics.params = generics.params.into_iter().filter(is_explicit).collect();
        generics
    }

    /// How many generic arguments a turbofish has.
    pub fn turbofish_length(&self) -> usize {
        self.function.generic_arguments().len() - usize::from(self.tail().is_some())
    }

    /// The item that gives [`tail_length`] its value in a call with `arity` arguments.
    pub fn fix_tail_length(&self, arity: usize) -> Option<TokenStream> {
        let length = arity.saturating_sub(self.tail()?);
        let name = tail_length();
        Some(quote!(const #name: ::core::primitive::usize = #length;))
    }

    pub fn has_attribute(&self, name: &str) -> bool {
        self.function.attrs.iter().any(|attr| attr.path().is_ident(name))
    }

    /// The attributes called one of `names` that callers see.
    pub fn interface(&self, names: &[&str]) -> Vec<Attribute> {
        interface(&self.function.attrs, names)
    }

    /// Whether a call from generated code needs `unsafe`.
    pub fn is_unsafe(&self) -> bool {
        self.function.is_unsafe() || self.has_attribute("target_feature")
    }

    /// The signature of a generated function `name` that hands on its arguments, its `self`, and
    /// the names of its parameters. It returns the future of an `async fn` rather than wrap it.
    pub fn forwarding(
        &self,
        context: &Context,
        name: &Ident,
    ) -> (Signature, Option<Token![self]>, Vec<Ident>) {
        let forwarding = self.function.forwarding();
        let mut sig = forwarding.sig;
        sig.ident = generated(name);
        // Lints go by these tokens to tell generated code from the user's, so they get our span.
        sig.fn_token = Default::default();
        sig.constness = sig.constness.map(|_| Default::default());
        if let Some(abi) = &mut sig.abi {
            abi.extern_token = Default::default();
        }
        if self.is_unsafe() {
            sig.safety = Safety::Unsafe(Default::default());
        }
        if sig.asyncness.take().is_some() {
            let output = nameable(context, &self.function.output());
            let future = Type::Verbatim(quote!(impl ::core::future::Future<Output = #output>));
            sig.output = ReturnType::Type(Default::default(), Box::new(future));
        }
        (sig, forwarding.this, forwarding.args)
    }

    /// A call with a value for each parameter. `scope` is what goes before the function's name.
    pub fn call(
        &self,
        scope: &TokenStream,
        this: Option<TokenStream>,
        args: impl IntoIterator<Item: ToTokens>,
    ) -> TokenStream {
        let callee = &self.callee;
        let generics = self.function.generic_arguments();
        let inferred = self.leading_argument.is_some().then(|| quote!(, _));
        let turbofish = (!generics.is_empty()).then(|| quote!(::<#(#generics),* #inferred>));
        let first_args = this.iter().chain(&self.leading_argument);
        let args = args.into_iter();
        let call = quote!(#scope #callee #turbofish(#(#first_args,)* #(#args),*));
        if self.is_unsafe() { quote!(unsafe { #call }) } else { call }
    }

    /// The value for each parameter, when a call gives these arguments by position.
    pub fn fill(&self, given: &[impl ToTokens]) -> Vec<TokenStream> {
        let mut given = given.iter();
        let value = |need: &ParamNeed| match need {
            ParamNeed::Variadic => {
                let tail = given.by_ref().collect::<Vec<_>>();
                quote!([#(#tail),*])
            }
            ParamNeed::Required => given.next().to_token_stream(),
            ParamNeed::Default(_) => match given.next() {
                Some(arg) => quote!(::core::option::Option::Some(#arg)),
                None => quote!(::core::option::Option::None),
            },
        };
        self.needs.iter().map(value).collect()
    }

    /// Like [`Self::fill`], but gives an empty tail its type from `params`. rustc could not infer
    /// the items of `[]` for a tail of `impl Trait`.
    pub fn fill_typed(&self, given: &[impl ToTokens], params: &[Type]) -> Vec<TokenStream> {
        let mut values = self.fill(given);
        if let Some(tail) = self.tail().filter(|tail| given.len() <= *tail) {
            let ty = &params[tail];
            values[tail] = quote!(::core::convert::identity::<#ty>([]));
        }
        values
    }
}

/// The types of the parameters after `self`.
pub fn param_types(function: &Function) -> Vec<Type> {
    function.params().map(|param| (*param.ty).clone()).collect()
}

/// Those of `attrs` called one of `names` that callers see.
pub fn interface(attrs: &[Attribute], names: &[&str]) -> Vec<Attribute> {
    let mut attrs = attributes::share(attrs).interface;
    attrs.retain(|attr| names.iter().any(|name| attr.path().is_ident(name)));
    attrs
}
