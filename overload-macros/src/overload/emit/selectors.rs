//! The generic methods that choose among several overloads.

use crate::calls::entry_points::{turbofish_marker, turbofish_params};
use crate::calls::{Callable, entry_name, list, long_signature, private};
use crate::model::{Context, names};
use crate::overload::analysis::result::Results;
use crate::overload::analysis::standalone::is_mutable_reference;
use crate::overload::impls::{finished, undecided};
use crate::overload::parse::options::widest_visibility;
use crate::syntax::generics::name_elided;
use crate::syntax::guesses::hides_lifetime;
use crate::syntax::print::display;
use crate::syntax::spans::generated;
use crate::syntax::tokens::mentions;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Lifetime, Type};

/// Such a method. A trait needs it in several forms.
#[derive(Clone)]
pub struct Selector {
    attrs: TokenStream,
    vis: TokenStream,
    /// From `fn`, or `unsafe`, to the end of the generics.
    head: TokenStream,
    pub receiver: Option<Type>,
    params: TokenStream,
    result: TokenStream,
    /// The `where` clause, with a comma at its end.
    pub bounds: TokenStream,
    body: TokenStream,
}

impl Selector {
    pub fn made_public(self) -> Self {
        Self { vis: quote!(pub), ..self }
    }
}

impl ToTokens for Selector {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { attrs, vis, head, receiver, params, result, bounds, body } = self;
        let receiver = receiver.iter();
        tokens.extend(quote! {
            #attrs #[inline] #vis #head(#(self: #receiver,)* #params) -> #result where #bounds { #body }
        });
    }
}

/// The overloads that one method chooses among.
pub struct Group<'a> {
    context: &'a Context,
    set: &'a TokenStream,
    rivals: Vec<&'a Callable>,
    /// The type of `self` that serves them all, in terms of `Self`.
    receiver: Option<Type>,
}

impl<'a> Group<'a> {
    pub fn new(context: &'a Context, set: &'a TokenStream, rivals: Vec<&'a Callable>) -> Self {
        let mut receivers = rivals.iter().filter_map(|rival| rival.function.receiver_type());
        let receiver = receivers.find(is_mutable_reference).or(rivals[0].function.receiver_type());
        Self { context, set, rivals, receiver }
    }

    /// That of `self`, if it is borrowed.
    pub fn mutability(&self) -> Option<syn::Token![mut]> {
        self.receiver.as_ref().filter(|ty| is_mutable_reference(ty)).map(|_| Default::default())
    }

    pub fn for_plain_call(&self, arity: usize, results: Results) -> Selector {
        let (private, set, first) = (private(self.context), self.set, self.rivals[0]);
        let mut header = Header::new(self);
        let types: Vec<_> = (0..arity).map(|at| self.argument_type(at, &mut header)).collect();
        let mut args = first.function.forwarding().args;
        args.truncate(arity);
        let ((this_type, this), rest) = (header.this(), undecided());
        let takes = format_ident!("Takes{arity}");
        let takes = |output| quote!(#private::#takes<#(#types,)* #rest, #this_type #output>);
        let whole = takes(quote!());
        let call = quote!(<#set as #whole>::call(#this, #(#args),*));
        let out = format_ident!("__Out");
        let (bound, output, result, body) = match results {
            Results::Named => {
                (quote!(), quote!(#private::Returns<#out>), quote!(#out), quote!(#call.call()))
            }
            Results::Any => (
                quote!(#out: #private::Outcome,),
                quote!(#out),
                finished(&out, quote!()),
                quote!(#private::finish(#call)),
            ),
            Results::SendFutures => (
                quote!(#out: #private::SendOutcome,),
                quote!(#out),
                finished(&out, quote!(+ ::core::marker::Send)),
                quote!(#private::finish_as_send(#call)),
            ),
        };
        let takes = takes(quote!(, Output = #output));
        let safety = first.is_unsafe().then(|| quote!(unsafe));
        let is_unanimous = |name: &&str| self.rivals.iter().all(|rival| rival.has_attribute(name));
        let kept: Vec<_> = ["must_use", "deprecated"].into_iter().filter(is_unanimous).collect();
        let (attrs, tracking, long) =
            (first.interface(&kept), self.tracking(), long_signature(arity));
        let (name, Header { lifetimes, generics, this_type }) = (generated(first.name()), header);
        Selector {
            attrs: quote!(#(#attrs)* #tracking #long),
            vis: widest_visibility(self.rivals.iter().map(|rival| &rival.function)),
            head: quote!(#safety fn #name<#(#lifetimes,)* #(#generics,)* #rest, #out>),
            receiver: this_type,
            params: quote!(#(#args: #types),*),
            result,
            bounds: quote!(#set: #takes, #bound),
            body,
        }
    }

    /// The entry point for so many arguments or for keywords, and one for each length of turbofish.
    pub fn for_call_macro(&self, name: &Ident, arity: Option<usize>) -> Vec<Selector> {
        let inferred = (quote!(__Generics,), quote!(__Generics));
        let (mut selectors, mut lengths) =
            (vec![self.entry(entry_name(name, arity, 0), arity, inferred)], vec![0]);
        for rival in &self.rivals {
            let (generics, length) = (rival.explicit_generics(), rival.turbofish_length());
            if !lengths.contains(&length) {
                lengths.push(length);
                let given =
                    (turbofish_params(&generics), turbofish_marker(self.context, &generics));
                selectors.push(self.entry(entry_name(name, arity, length), arity, given));
            }
        }
        selectors
    }

    fn entry(
        &self,
        name: Ident,
        arity: Option<usize>,
        (turbofish, marker): (TokenStream, TokenStream),
    ) -> Selector {
        let (private, set, header) = (private(self.context), self.set, Header::new(self));
        let ((this_type, this), call) = (header.this(), format_ident!("SeveralOverloadsFit"));
        let (generics, params, types, values) = match arity {
            Some(arity) => {
                let types: Vec<_> = (0..arity).map(|at| format_ident!("__A{at}")).collect();
                let args = names::numbered("arg", arity);
                let listed = list(&types);
                let params = quote! {
                    _: #private::ShapeMarker<#private::SetArguments<#set, #this_type, #marker, #listed, #call>, #marker>, _: fn(#call::Start), #(#args: #types),*
                };
                (quote!(#(#types,)*), params, listed, list(args))
            }
            None => {
                let all = names::local("arguments");
                let param = quote!(#all: #private::SetArguments<#set, #this_type, #marker, __Values, #call>);
                (quote!(__Values,), param, quote!(__Values), quote!(#all.0))
            }
        };
        let (tracking, long) = (self.tracking(), long_signature(arity.unwrap_or(0) + 3));
        let (name, lifetimes) = (generated(&name), &header.lifetimes);
        Selector {
            attrs: quote!(#[doc(hidden)] #tracking #long),
            vis: widest_visibility(self.rivals.iter().map(|rival| &rival.function)),
            head: quote!(fn #name<#(#lifetimes,)* #turbofish #generics #call>),
            receiver: header.this_type,
            params,
            result: quote!(#call::Output),
            bounds: quote!(#call: #private::SetCall<#set, #this_type, #marker, #types>,),
            body: quote!(#call::run(#this, #values)),
        }
    }

    fn tracking(&self) -> Option<TokenStream> {
        let tracks = self.rivals.iter().any(|rival| rival.has_attribute("track_caller"));
        tracks.then(|| quote!(#[track_caller]))
    }

    /// The type of the plain function's parameter at `position`. Adds its generics to `header`.
    fn argument_type(&self, position: usize, header: &mut Header) -> TokenStream {
        if let Some(ty) = self.common_type(position) {
            return header.name_lifetimes(ty).into_token_stream();
        }
        let letter = format_ident!("__A{position}");
        if self.types_at(position).all(|(_, ty)| is_mutable_reference(&ty)) {
            let lifetime = header.lifetime();
            header.generics.push(quote!(#letter: ?::core::marker::Sized));
            return quote!(&#lifetime mut #letter);
        }
        header.generics.push(letter.to_token_stream());
        letter.into_token_stream()
    }

    fn types_at(&self, position: usize) -> impl Iterator<Item = (&Callable, Type)> {
        self.rivals
            .iter()
            .map(move |rival| (*rival, rival.argument_types(position + 1).swap_remove(position)))
    }

    /// The type at `position`, if all declare the same. Arguments there are coerced as usual.
    pub fn common_type(&self, position: usize) -> Option<Type> {
        let mut declared = self.types_at(position).map(|(rival, ty)| {
            let generics = rival.function.generic_arguments();
            let lifetimes =
                rival.function.sig.generics.lifetimes().map(|param| &param.lifetime.ident);
            let mut own = generics.into_iter().chain(lifetimes).map(Ident::to_string);
            let is_generic = mentions(&ty, "impl") || own.any(|name| mentions(&ty, &name));
            (!is_generic && !hides_lifetime(&ty)).then_some(ty)
        });
        let first = declared.next()??;
        let text = display(&first);
        declared.all(|ty| ty.is_some_and(|ty| display(&ty) == text)).then_some(first)
    }
}

/// The generics of an entry point, which its bounds must be able to name.
struct Header {
    lifetimes: Vec<Lifetime>,
    generics: Vec<TokenStream>,
    this_type: Option<Type>,
}

impl Header {
    fn new(group: &Group) -> Self {
        let mut header = Self { lifetimes: Vec::new(), generics: Vec::new(), this_type: None };
        let mut receiver = group.receiver.clone();
        if let Some(Type::Reference(reference)) = &mut receiver {
            reference.lifetime = None;
        }
        header.this_type = receiver.map(|ty| header.name_lifetimes(ty));
        header
    }

    /// The type and the value of what stands for `self`.
    fn this(&self) -> (TokenStream, TokenStream) {
        let marker = quote!(::core::marker::PhantomData);
        match &self.this_type {
            Some(ty) => (ty.to_token_stream(), quote!(self)),
            None => (quote!(#marker<Self>), marker),
        }
    }

    fn lifetime(&mut self) -> Lifetime {
        let lifetime = Lifetime::new(&format!("'__{}", self.lifetimes.len()), Span::call_site());
        self.lifetimes.push(lifetime.clone());
        lifetime
    }

    fn name_lifetimes(&mut self, mut ty: Type) -> Type {
        name_elided(&mut ty, &mut |_| self.lifetime());
        ty
    }
}
