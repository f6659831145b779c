//! A checked declaration, and what the parts of its expansion need to know of it.

use super::dispatched::{Dispatched, Form};
use crate::dispatch::front::declaration_options::DeclarationOptions;
use crate::dispatch::front::dispatcher_path::DispatcherPath;
use crate::dispatch::front::method_options::Role;
use crate::dispatch::object::Object;
use crate::dispatch::open::method::Method;
use crate::dispatch::paths::Paths;
use crate::model::Function;
use crate::model::names::local_at;
use crate::syntax::pointers::{self, Pointer};
use crate::syntax::spans::respan;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Attribute, Generics, Type, Visibility, parse_quote};

/// Where a declaration stands.
pub enum Home<'a> {
    Free,
    /// In an `impl` that the attribute cannot see.
    Member,
    /// In an `impl` that has the attribute itself.
    Block {
        /// The type that the block is for.
        owner: &'a Type,
        generics: &'a Generics,
        /// What stands before the name of a function of the block: `Self::` or `<Self as Trait>::`.
        prefix: &'a TokenStream,
        is_of_trait: bool,
        /// Only in a generic block: the statements that add its methods to the local `description`.
        methods: Option<TokenStream>,
    },
}

pub struct Declaration<'a> {
    pub paths: Paths,
    pub options: DeclarationOptions,
    pub function: Function,
    pub dispatched: Vec<Dispatched>,
    pub home: &'a Home<'a>,
    pub target: DispatcherPath,
}

impl Declaration<'_> {
    pub fn method<'a>(&'a self, function: &'a Function) -> Method<'a> {
        let lifetimes = self.generic_block().map(|(generics, _)| generics);
        Method::plain(
            &self.paths,
            function,
            self.target.handle(&self.paths, lifetimes),
            Role::Fallback,
        )
    }

    pub fn generic_block(&self) -> Option<(&Generics, &TokenStream)> {
        match self.home {
            Home::Block { generics, methods: Some(methods), .. } => Some((generics, methods)),
            _ => None,
        }
    }

    pub fn hidden_visibility(&self) -> Visibility {
        match self.home {
            Home::Block { is_of_trait: true, .. } => parse_quote!(pub),
            _ => self.function.vis.clone(),
        }
    }

    /// The path of the declared function.
    pub fn declared(&self) -> TokenStream {
        let name = &self.function.sig.ident;
        match self.home {
            Home::Free => quote!(#name),
            Home::Member => quote!(Self::#name),
            Home::Block { prefix, .. } => quote!(#prefix #name),
        }
    }

    pub fn is_generic(&self) -> bool {
        self.function.sig.generics.type_params().next().is_some()
    }

    /// Whether a type parameter stands anywhere but in a dispatched parameter. Then none is erased.
    pub fn is_exact(&self) -> bool {
        if !self.is_generic() {
            return false;
        }
        let others = self.function.parameter_types().into_iter().enumerate();
        let others = others.filter(|(index, _)| self.at(*index).is_none()).map(|(_, ty)| ty);
        let others: Vec<Type> = others.chain([self.function.output()]).collect();
        let mut names =
            self.function.sig.generics.type_params().map(|param| param.ident.to_string());
        names.any(|name| others.iter().any(|ty| mentions(ty, &name)))
    }

    /// The place among the dispatched parameters of the one at `index`.
    pub fn at(&self, index: usize) -> Option<(usize, &Dispatched)> {
        self.dispatched.iter().enumerate().find(|(_, dispatched)| dispatched.index == index)
    }

    /// What a type parameter is passed on as.
    pub fn erased(&self, form: &Form) -> Option<TokenStream> {
        let Form::Generic { object, name, .. } = form else { return None };
        Some(if self.is_exact() { name.to_token_stream() } else { object.marked(&self.paths) })
    }

    /// The runtime's `Form`, where the syntax shows it.
    pub fn spelled(&self, form: &Form) -> TokenStream {
        let (opener, Object { is_send, is_sync, .. }) = match form {
            Form::Object { object, is_counted: true } => (quote!(Counted), object),
            Form::Object { object, .. } => (quote!(Object), object),
            Form::Generic { object, .. } if self.is_exact() => (quote!(Exact), object),
            Form::Generic { object, .. } => (quote!(Generic), object),
            Form::Unknown { .. } => return quote!(_),
        };
        let private = &self.paths.private;
        let markers = (is_send | is_sync).then(|| quote!(, #is_send, #is_sync));
        quote!(#private::Form<#private::#opener #markers>)
    }

    /// For a trait that may lack `Any`, a statement that fails if it does. Being the same wherever it
    /// stands, it gives one error, and none about lifetimes follow.
    pub fn upcast(&self, form: &Form, pointer: &TokenStream) -> Option<TokenStream> {
        let Form::Object { object, .. } = form else { return None };
        let (private, span) = (&self.paths.private, object.bare.bounds.span());
        let (value, any) =
            (local_at("value", span), respan(quote!(*const dyn #private::Any), span));
        (!object.has_trait(|name| name == "Any"))
            .then(|| quote!({ let #value = #pointer; let _: #any = #value; }))
    }

    /// Whether the parameter at `index` may be replaced with the result of a conversion: nothing else
    /// in the signature may name its lifetime.
    pub fn converts(&self, index: usize) -> bool {
        if !self.options.converts {
            return false;
        }
        let mut named = self.function.clone();
        types::name_elided_lifetimes(&mut named.sig);
        let mut types = named.parameter_types();
        let own = types.remove(index);
        types.push(named.output());
        let is_shared = |name: &str| {
            mentions(&own, name)
                && types.iter().enumerate().any(|(other, ty)| {
                    let other = other + usize::from(other >= index);
                    self.at(other).is_none() && mentions(ty, name)
                })
        };
        let is_static = matches!(types::bare(&own), Type::Reference(it) if it.lifetime.as_ref().is_some_and(|it| it.ident == "static"));
        let is_exclusive = matches!(pointers::pointee(&own), Some((Pointer::Exclusive, _)));
        let is_generic =
            self.at(index).is_some_and(|(_, it)| matches!(it.form, Form::Generic { .. }));
        let mut lifetimes = named.sig.generics.lifetimes();
        let lends = lifetimes.any(|param| is_shared(&param.lifetime.ident.to_string()));
        !(is_static || is_exclusive || lends || is_generic && self.is_exact())
    }
}

/// For hidden functions, which repeat a signature that has been linted where the user wrote it.
pub fn quiet() -> Attribute {
    parse_quote!(#[allow(clippy::all, clippy::pedantic, clippy::nursery)])
}
