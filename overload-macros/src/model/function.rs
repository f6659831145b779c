//! A function wherever it stands: free, in an `impl` or in a trait, with a body or with `;`.
//!
//! Trusted: [`Function::complete_call`] writes an `unsafe` block, so that a generated function can
//! call the user's `unsafe fn`. [`Function::forwarding`] must keep `unsafe` in the signature, or
//! safe code could call that function.

use super::{attributes, names};
use crate::syntax::generics;
use crate::syntax::print::display;
use crate::syntax::self_type::mentions_outer_self;
use crate::syntax::spans::call_site_at;
use crate::syntax::tokens::mentions;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{
    Abi, Attribute, FnArg, Pat, PatIdent, PatType, Receiver, ReceiverKind, ReturnType, Safety,
    Signature, Token, Type, Visibility, braced, parse_quote, token,
};

#[derive(Clone)]
pub struct Function {
    pub attrs: Vec<Attribute>,
    pub vis: Visibility,
    pub sig: Signature,
    pub body: Option<Body>,
}

/// A body stays unparsed: half-typed code passes through, and long bodies cost no time.
#[derive(Clone)]
pub struct Body {
    pub braces: token::Brace,
    pub tokens: TokenStream,
}

/// The signature of a function that hands all it gets to another.
pub struct Forwarding {
    /// Each parameter is a plain name: the user's where there is one, so that docs show it.
    pub sig: Signature,
    /// The `self` token, with the hygiene of the user's.
    pub this: Option<Token![self]>,
    /// The names of the parameters after `self`.
    pub args: Vec<Ident>,
}

impl Function {
    /// Whether `input` starts with a function. It consumes nothing.
    pub fn comes_next(input: ParseStream) -> bool {
        let ahead = input.fork();
        let qualifiers = || -> syn::Result<()> {
            Attribute::parse_outer(&ahead)?;
            ahead.parse::<Visibility>()?;
            ahead.parse::<Option<Token![const]>>()?;
            ahead.parse::<Option<Token![async]>>()?;
            ahead.parse::<Option<Token![unsafe]>>()?;
            ahead.parse::<Option<Abi>>().map(drop)
        };
        qualifiers().is_ok() && ahead.peek(Token![fn])
    }

    /// The name that the user wrote, without `r#`, also after another attribute of ours hid it.
    pub fn name(&self) -> String {
        names::original(&self.sig.ident)
    }

    /// Whether an attribute macro may put code around each call.
    pub fn may_be_wrapped(&self) -> bool {
        self.attrs.iter().any(attributes::may_be_macro)
    }

    pub fn is_async(&self) -> bool {
        self.sig.asyncness.is_some()
    }

    /// Whether `#[async_trait]` has made it of an `async fn`.
    pub fn is_from_async_trait(&self) -> bool {
        self.sig.generics.lifetimes().any(|param| param.lifetime.ident == "async_trait")
    }

    pub fn is_unsafe(&self) -> bool {
        matches!(self.sig.safety, Safety::Unsafe(_))
    }

    pub fn receiver(&self) -> Option<&Receiver> {
        self.sig.receiver()
    }

    /// The type of `self`, in terms of `Self`.
    pub fn receiver_type(&self) -> Option<Type> {
        let receiver = self.receiver()?;
        let this = Token![Self](receiver.self_token.span);
        Some(match &receiver.kind {
            ReceiverKind::Reference(and, lifetime, mutability) => {
                parse_quote!(#and #lifetime #mutability #this)
            }
            ReceiverKind::Typed(_, ty) => (**ty).clone(),
            _ => parse_quote!(#this),
        })
    }

    /// Whether the function is sure to stand in an `impl` or a trait. One that has no `self` and
    /// never names `Self` looks just like a free function.
    pub fn is_surely_associated(&self) -> bool {
        self.receiver().is_some()
            || mentions(&self.sig, "Self")
            || self.body.as_ref().is_some_and(|body| mentions_outer_self(&body.tokens))
    }

    /// The parameters after `self`.
    pub fn params(&self) -> impl Iterator<Item = &PatType> {
        self.sig.inputs.iter().filter_map(|input| match input {
            FnArg::Typed(param) => Some(param),
            FnArg::Receiver(_) => None,
        })
    }

    pub fn params_mut(&mut self) -> impl Iterator<Item = &mut PatType> {
        self.sig.inputs.iter_mut().filter_map(|input| match input {
            FnArg::Typed(param) => Some(param),
            FnArg::Receiver(_) => None,
        })
    }

    /// The types of all the parameters, `self` included.
    pub fn parameter_types(&self) -> Vec<Type> {
        let others = self.params().map(|param| (*param.ty).clone());
        self.receiver_type().into_iter().chain(others).collect()
    }

    /// The first `#[default]` on a parameter.
    pub fn first_default(&self) -> Option<&Attribute> {
        self.params().find_map(|param| attributes::find(&param.attrs, "default"))
    }

    /// What to call each parameter after `self` in messages: its name, or else its pattern.
    pub fn param_labels(&self) -> Vec<String> {
        let label = |param: &PatType| match names::binding(&param.pat) {
            Some(name) if names::is_stand_in(name) => "_".to_owned(),
            Some(name) => name.unraw().to_string(),
            None => display(&param.pat),
        };
        self.params().map(label).collect()
    }

    /// The visibility, marked as generated: `dead_code` passes over an item that starts with it.
    pub fn generated_visibility(&self) -> TokenStream {
        let mut tokens: Vec<TokenTree> = self.vis.to_token_stream().into_iter().collect();
        if let Some(keyword) = tokens.first_mut() {
            keyword.set_span(call_site_at(keyword.span()));
        }
        tokens.into_iter().collect()
    }

    /// The declared result, `()` where none is written.
    pub fn output(&self) -> Type {
        match &self.sig.output {
            ReturnType::Type(_, ty) => (**ty).clone(),
            ReturnType::Default => parse_quote!(()),
        }
    }

    /// Declares the result. `()` is left unwritten, as clippy would object to it.
    pub fn set_output(&mut self, ty: Type) {
        self.sig.output = match ty {
            Type::Tuple(unit) if unit.elems.is_empty() => ReturnType::Default,
            ty => ReturnType::Type(Default::default(), Box::new(ty)),
        };
    }

    /// The type and const parameters, as a turbofish lists them.
    pub fn generic_arguments(&self) -> Vec<&Ident> {
        generics::names_of(&self.sig.generics).collect()
    }

    /// The signature for a function that only calls this one, and the names of its arguments.
    pub fn forwarding(&self) -> Forwarding {
        let mut sig = self.sig.clone();
        let mut this = None;
        let mut args = Vec::new();
        for input in &mut sig.inputs {
            match input {
                FnArg::Receiver(receiver) => {
                    receiver.attrs.clear();
                    receiver.mutability = None;
                    this = Some(receiver.self_token);
                }
                FnArg::Typed(param) => {
                    let ident = match names::binding(&param.pat) {
                        Some(name) if self.attribute_may_read(name) => name.clone(),
                        _ => names::argument(&param.pat, args.len(), &self.sig.inputs),
                    };
                    args.push(ident.clone());
                    param.attrs.clear();
                    *param.pat = Pat::Ident(PatIdent {
                        attrs: Vec::new(),
                        by_ref: None,
                        mutability: None,
                        ident,
                        subpat: None,
                    });
                }
            }
        }
        Forwarding { sig, this, args }
    }

    /// Whether an attribute may need the parameter under the user's token: `#[wraps(retry(limit))]`.
    fn attribute_may_read(&self, param: &Ident) -> bool {
        let name = param.to_string();
        let mut macros = self.attrs.iter().filter(|attr| attributes::may_be_macro(attr));
        macros.any(|attr| !name.starts_with('_') || mentions(attr, &name))
    }

    /// Completes `call`, a call of this function or of one like it, with `unsafe` and `.await`.
    pub fn complete_call(&self, call: TokenStream) -> TokenStream {
        let call = if self.is_unsafe() { quote!((unsafe { #call })) } else { call };
        if self.is_async() { quote!(#call.await) } else { call }
    }

    /// Removes our helper attributes from the function and its parameters.
    pub fn strip_helper_attributes(&mut self) {
        attributes::strip_helpers(&mut self.attrs);
        for input in &mut self.sig.inputs {
            attributes::strip_helpers(match input {
                FnArg::Receiver(receiver) => &mut receiver.attrs,
                FnArg::Typed(param) => &mut param.attrs,
            });
        }
    }

    /// Removes the helper attribute `name` from each parameter after `self`, and returns them.
    pub fn take_param_attributes(&mut self, name: &str) -> Vec<Vec<Attribute>> {
        self.params_mut().map(|param| attributes::take(&mut param.attrs, name)).collect()
    }
}

impl Body {
    pub fn new(tokens: TokenStream) -> Self {
        Self { braces: token::Brace::default(), tokens }
    }

    /// Removes the `#![...]` at the start, which must stay first in the function.
    pub fn take_inner_attributes(&mut self) -> Vec<Attribute> {
        let split = |input: ParseStream| Ok((Attribute::parse_inner(input)?, input.parse()?));
        let Ok((attrs, rest)) = split.parse2(self.tokens.clone()) else { return Vec::new() };
        self.tokens = rest;
        attrs
    }

    /// Puts `statements` before the user's, but after the inner attributes.
    pub fn prepend(&mut self, statements: TokenStream) {
        let attrs = self.take_inner_attributes();
        let rest = &self.tokens;
        self.tokens = quote!(#(#attrs)* #statements #rest);
    }

    /// The body as the tail of a generated block, whose bindings stand in for parameters.
    ///
    /// The body's last temporaries may borrow those bindings, so they must drop first. They do in
    /// any user's edition, as the generated block is of edition 2024.
    pub fn nested(&self) -> TokenStream {
        // The `;` keeps `unused_braces` from taking the user's braces for needless ones.
        let tokens = &self.tokens;
        Self { braces: self.braces, tokens: quote!(; #tokens) }.into_token_stream()
    }
}

impl Parse for Function {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let attrs = Attribute::parse_outer(input)?;
        let vis = input.parse()?;
        let sig = input.parse()?;
        let body = match input.parse::<Option<Token![;]>>()? {
            Some(_) => None,
            None => {
                let content;
                let braces = braced!(content in input);
                Some(Body { braces, tokens: content.parse()? })
            }
        };
        Ok(Self { attrs, vis, sig, body })
    }
}

impl ToTokens for Body {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.braces.surround(tokens, |tokens| self.tokens.to_tokens(tokens));
    }
}

impl ToTokens for Function {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { attrs, vis, sig, body } = self;
        tokens.extend(quote!(#(#attrs)* #vis #sig));
        match body {
            Some(body) => body.to_tokens(tokens),
            None => Token![;](sig.ident.span()).to_tokens(tokens),
        }
    }
}
