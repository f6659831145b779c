//! One overload: a function, its defaults, and how generated code calls it.

use super::spelling::{generated, long_signature, nameable};
use crate::model::{Body, Context, Function, attributes, names, reading, types};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use std::ops::RangeInclusive;
use syn::spanned::Spanned;
use syn::{
    Attribute, Expr, FnArg, GenericArgument, Meta, Pat, PathArguments, ReturnType, Signature, Type,
    TypeParamBound, Visibility,
};

#[derive(Clone)]
pub struct Overload {
    /// As the user wrote it, less `#[default]`.
    pub function: Function,
    /// The values of the last parameters.
    pub defaults: Vec<TokenStream>,
    /// The `async` that an attribute such as `#[tokio::main]` will remove. `function` lacks it.
    blocked: Option<syn::Token![async]>,
    /// Whether `apply` can choose it.
    pub is_dynamic: bool,
    /// What generated code calls. It takes an `Option` for each parameter with a default.
    callee: Ident,
}

/// How an associated type can stand for a result.
pub enum Output {
    Named(Type),
    Future(Type),
    Iterator(Type),
    /// Any other `impl Trait`: it cannot.
    Opaque,
}

impl Overload {
    pub fn new(context: &mut Context, mut function: Function) -> Self {
        let marks = function.take_param_attributes("default");
        let mut defaults = Vec::new();
        for (param, marks) in function.params().zip(marks) {
            if let [_, second, ..] = &marks[..] {
                context.error(second, "this parameter already has a default");
            }
            match marks.first() {
                Some(_) if types::mentions(&param.ty, "impl") => {
                    let message = "a parameter with a default needs one type, which `impl Trait` \
                                   is not; take `&dyn Trait`, `fn(..)` or the type of the default";
                    context.error(&param.ty, message);
                    defaults.clear();
                }
                Some(mark) => defaults.push(default_value(context, mark)),
                None if defaults.is_empty() => {}
                None => {
                    let message = "a parameter without a default follows one with a default; \
                                   move it forward, or give it `#[default(..)]`";
                    context.error(&param.pat, message);
                    defaults.push(placeholder());
                }
            }
        }
        if function.body.is_none() {
            context.error(&function.sig, "an overload needs a body");
            function.attrs.push(syn::parse_quote!(#[allow(unused_variables)]));
            function.body = Some(Body::new(placeholder()));
        }
        let code = quote!(#(#defaults)*);
        let uses: TokenStream =
            function.params().map(|param| reading::mark_as_used(&param.pat, &code)).collect();
        if let Some(body) = function.body.as_mut().filter(|_| !uses.is_empty()) {
            body.prepend(uses);
        }
        let blocks = function.attrs.iter().any(|attr| attributes::is(attr, "main"));
        let blocked = function.sig.asyncness.take_if(|_| blocks);
        Self { callee: function.sig.ident.clone(), function, defaults, blocked, is_dynamic: false }
    }

    /// The function that has the user's body.
    pub fn written(&self) -> Function {
        let mut function = self.function.clone();
        function.sig.asyncness = function.sig.asyncness.or(self.blocked);
        function
    }

    pub fn name(&self) -> &Ident {
        &self.function.sig.ident
    }

    pub fn required(&self) -> usize {
        self.function.params().count() - self.defaults.len()
    }

    /// The numbers of arguments that it takes after `self`.
    pub fn arities(&self) -> RangeInclusive<usize> {
        self.required()..=self.function.params().count()
    }

    pub fn has_attribute(&self, name: &str) -> bool {
        self.function.attrs.iter().any(|attr| attr.path().is_ident(name))
    }

    /// The attributes called one of `names` that callers see.
    pub fn interface(&self, names: &[&str]) -> Vec<Attribute> {
        let mut attrs = attributes::share(&self.function.attrs).interface;
        attrs.retain(|attr| names.iter().any(|name| attr.path().is_ident(name)));
        attrs
    }

    /// The members of an `impl` that hold the body, under the name `holder`, and the defaults.
    pub fn implementation(&mut self, context: &Context, holder: Ident) -> TokenStream {
        let mut body = self.written();
        body.attrs = attributes::share(&body.attrs).implementation;
        body.vis = Visibility::Inherited;
        body.sig.ident = holder.clone();
        self.callee = holder;
        let mut members = body.into_token_stream();
        if !self.defaults.is_empty() {
            let name = names::hidden("defaults", &self.callee);
            members.extend(self.defaults_function(context, &name));
            self.callee = name;
        }
        members
    }

    /// ```text
    /// fn f(a: u8, #[default(a)] b: u8)
    /// // gets
    /// fn defaults_f(a: u8, arg1: Option<u8>) { let b: u8 = match arg1 { .., None => a }; f(a, b) }
    /// ```
    fn defaults_function(&self, context: &Context, name: &Ident) -> TokenStream {
        let (mut sig, this, mut args) = self.forwarding(context, name);
        sig.abi = None;
        let option = quote!(::core::option::Option);
        let (mut statements, defaults) = (TokenStream::new(), &self.defaults);
        let code = quote!(#(#defaults)*);
        let inputs = sig.inputs.iter_mut().filter_map(|input| match input {
            FnArg::Typed(param) => Some(param),
            FnArg::Receiver(_) => None,
        });
        for (position, (input, written)) in inputs.zip(self.function.params()).enumerate() {
            // Under the user's own token, so that the later defaults can name it.
            let arg = &mut args[position];
            *arg = names::binding(&written.pat).unwrap_or(arg).clone();
            let parts = reading::bind_parts(&written.pat, arg, &code);
            let Some(default) = position.checked_sub(self.required()).map(|at| &self.defaults[at])
            else {
                *input.pat = Pat::Verbatim(arg.to_token_stream());
                statements.extend(parts);
                continue;
            };
            let (given, ty) = (names::local(&format!("given{position}")), &written.ty);
            statements.extend(quote! {
                let #arg: #ty = match #given {
                    #option::None => #default,
                    #option::Some(#given) => #given,
                };
                #parts
            });
            *input.pat = Pat::Verbatim(given.into_token_stream());
            *input.ty = Type::Verbatim(quote!(#option<#ty>));
        }
        let (lints, long) =
            (self.interface(&["allow", "track_caller"]), long_signature(args.len()));
        let call = self.call(&quote!(Self::), this.map(ToTokens::into_token_stream), args);
        quote! {
            #(#lints)* #long #[inline] #[allow(clippy::used_underscore_binding)]
            #sig { #statements #call }
        }
    }

    /// The signature of a generated function `name` that hands on its arguments, its `self`, and
    /// the names of its parameters. It returns the future of an `async fn` rather than wrap it.
    pub fn forwarding(
        &self,
        context: &Context,
        name: &Ident,
    ) -> (Signature, Option<syn::Token![self]>, Vec<Ident>) {
        let forwarding = self.function.forwarding();
        let mut sig = forwarding.sig;
        sig.ident = generated(name);
        // Lints go by these tokens to tell generated code from the user's.
        sig.fn_token = Default::default();
        if sig.asyncness.take().is_some() {
            let output = nameable(context, self.function.output());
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
        let (callee, generics) = (&self.callee, self.function.generic_arguments());
        let turbofish = (!generics.is_empty()).then(|| quote!(::<#(#generics),*>));
        let (this, args) = (this.into_iter(), args.into_iter());
        let call = quote!(#scope #callee #turbofish(#(#this,)* #(#args),*));
        if self.function.is_unsafe() { quote!(unsafe { #call }) } else { call }
    }

    /// The value for each parameter, when a call gives the first ones.
    pub fn fill(&self, given: &[impl ToTokens]) -> Vec<TokenStream> {
        let required = self.required();
        let value = |position: usize| match given.get(position) {
            Some(arg) if position < required => arg.to_token_stream(),
            Some(arg) => quote!(::core::option::Option::Some(#arg)),
            None => quote!(::core::option::Option::None),
        };
        (0..*self.arities().end()).map(value).collect()
    }

    /// What keeps a trait from selecting this overload, and where it is written.
    pub fn obstacle(&self) -> Option<(TokenStream, &'static str)> {
        let sig = &self.function.sig;
        if let Some(constness) = sig.constness {
            let reason = "be `const`: a trait selects it, and traits have no `const fn`";
            return Some((constness.into_token_stream(), reason));
        }
        if let Some(abi) = &sig.abi {
            return Some((abi.into_token_stream(), "be `extern`: its callers are generic"));
        }
        if matches!(Output::of(sig), Output::Opaque) {
            let reason = "return this `impl Trait`; name the type, or return a `Box<dyn Trait>` \
                          (`impl Iterator<Item = T>` and `impl Future<Output = T>` do work)";
            return Some((self.function.output().into_token_stream(), reason));
        }
        if let Some(promise) = promise_not_to_borrow(&self.function) {
            let reason = "promise this, as its `impl Trait` holds on to every argument; leave the \
                          bound out, or return a `Box<dyn Trait>`";
            return Some((promise, reason));
        }
        let generics = self.function.generic_arguments();
        if generics.is_empty() {
            return None;
        }
        let (inputs, output, bounds) = (&sig.inputs, &sig.output, bound_arguments(sig));
        let seen = quote!(#inputs #output #bounds);
        let is_seen = |name: &Ident| types::mentions(&seen, &name.to_string());
        let reason = "have a generic parameter that only a turbofish fixes; take it as an \
                      argument, such as `PhantomData<T>`";
        generics
            .into_iter()
            .find(|name| !is_seen(name))
            .map(|name| (name.to_token_stream(), reason))
    }
}

/// The `'static` or `use<>` of an `impl Trait` result, in a function that takes a reference.
fn promise_not_to_borrow(function: &Function) -> Option<TokenStream> {
    let output = function.output();
    let Type::ImplTrait(opaque) = types::bare(&output) else { return None };
    let promise = opaque.bounds.iter().find(|bound| match bound {
        TypeParamBound::Lifetime(lifetime) => lifetime.ident == "static",
        TypeParamBound::PreciseCapture(capture) => capture.params.is_empty(),
        _ => false,
    })?;
    let params = function.params().map(|param| (*param.ty).clone());
    let mut inputs = function.receiver_type().into_iter().chain(params);
    inputs.any(|ty| types::borrows(&ty)).then(|| promise.to_token_stream())
}

/// The bounds of the generics of `sig`, without the types that they bound.
fn bound_arguments(sig: &Signature) -> TokenStream {
    let inline = sig.generics.type_params().map(|param| &param.bounds);
    let predicates = sig.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let apart = predicates.filter_map(|predicate| match predicate {
        syn::WherePredicate::Type(predicate) => Some(&predicate.bounds),
        _ => None,
    });
    inline.chain(apart).map(ToTokens::to_token_stream).collect()
}

impl Output {
    pub fn of(sig: &Signature) -> Self {
        let ty = match &sig.output {
            ReturnType::Type(_, ty) => (**ty).clone(),
            ReturnType::Default => Type::Verbatim(quote!(())),
        };
        if !types::mentions(&ty, "impl") {
            return if sig.asyncness.is_some() { Self::Future(ty) } else { Self::Named(ty) };
        }
        let (Type::ImplTrait(opaque), None) = (types::bare(&ty), sig.asyncness) else {
            return Self::Opaque;
        };
        // Auto traits show through an `impl Trait` by themselves.
        let mut traits = opaque.bounds.iter().filter_map(|bound| match bound {
            TypeParamBound::Trait(bound) => bound.path.segments.last(),
            _ => None,
        });
        let is_auto = |name: &Ident| name == "Send" || name == "Sync" || name == "Unpin";
        let mut next = || traits.find(|segment| !is_auto(&segment.ident));
        let (Some(bound), None) = (next(), next()) else { return Self::Opaque };
        let PathArguments::AngleBracketed(list) = &bound.arguments else { return Self::Opaque };
        match list.args.first() {
            Some(GenericArgument::AssocType(item)) if !types::mentions(&item.ty, "impl") => {
                match bound.ident.to_string().as_str() {
                    "Future" => Self::Future(item.ty.clone()),
                    "Iterator" => Self::Iterator(item.ty.clone()),
                    _ => Self::Opaque,
                }
            }
            _ => Self::Opaque,
        }
    }
}

/// Stands for a value that is missing, beside the error that says so.
fn placeholder() -> TokenStream {
    quote!(::core::unreachable!())
}

fn default_value(context: &mut Context, mark: &Attribute) -> TokenStream {
    match &mark.meta {
        Meta::Path(path) => quote_spanned!(path.span()=> ::core::default::Default::default()),
        Meta::List(list) if syn::parse2::<Expr>(list.tokens.clone()).is_ok() => list.tokens.clone(),
        _ => {
            let message = "write `#[default(value)]`, or `#[default]` for `Default::default()`";
            context.error(mark, message);
            placeholder()
        }
    }
}
