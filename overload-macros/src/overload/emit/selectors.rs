//! *Selectors*: the generic functions that choose among several overloads. Each has one bound that
//! only the impl of the right overload meets, and its body calls that impl.
//!
//! ```text
//! // The plain call of a free function. Overloads may still join, so each parameter is generic.
//! fn add<A, B, Inferred, Out>(a: A, b: B) -> Out::Value<impl Future, impl Iterator>
//! where add: Takes2<A, B, Inferred, Output = Out>, Out: Outcome,
//! { finish(<add as Takes2<A, B, Inferred>>::call((), a, b)) }
//!
//! // The plain call of a method. Every overload is known, so a type that all declare is kept.
//! fn put<'a, A1, Inferred, Out>(self: &'a mut Self, key: u8, value: A1) -> Out
//! where put: Takes2<u8, A1, Inferred, &'a mut Self, Output = Returns<Out>>,
//! { <put as Takes2<u8, A1, Inferred, &'a mut Self>>::call(self, key, value).call() }
//!
//! // What `call!(x.put(a))` calls. The runtime has the like of these for free functions.
//! fn put_with_1_argument<'a, Generics, A0, Call>(
//!     self: &'a mut Self, _: ShapeMarker<..>, _: fn(Call::Start), arg0: A0,
//! ) -> Call::Output
//! where Call: SetCall<put, &'a mut Self, Generics, (A0, ())>,
//! { Call::run(self, (arg0, ())) }
//!
//! // What `call!(x.put(key = a))` calls.
//! fn put_with_keywords<'a, Generics, Values, Call>(self: &'a mut Self, all: SetArguments<..>) -> ..
//! ```
//!
//! `overload_functions.expanded.rs` and `overload_methods.expanded.rs` in `tests/expansions/` have
//! them in full.
//!
//! Trusted: the selector of a plain call must be `unsafe` if its set implements `UnsafeSet`.

use crate::calls::entry_points::{turbofish_marker, turbofish_params};
use crate::calls::{Callable, entry_name, list, long_signature, private};
use crate::model::{Context, Function, names};
use crate::overload::analysis::result::SetResults;
use crate::overload::analysis::standalone::is_mutable_reference;
use crate::overload::impls::finished_type;
use crate::overload::parse::overloads::widest_visibility;
use crate::syntax::generics::name_elided;
use crate::syntax::guesses::hides_lifetime;
use crate::syntax::print::display;
use crate::syntax::spans::generated;
use crate::syntax::tokens::mentions;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Lifetime, Token, Type};

/// The generic that inference leaves open where several overloads fit a plain call. rustc prints its
/// name, which is all that can be added to that error.
const PLAIN_CALL_GENERIC: &str = "IfSeveralOverloadsFit_UseTheCallMacro";

/// The generic that inference leaves open where several overloads fit a `call!`.
const CALL_MACRO_GENERIC: &str = "SeveralOverloadsFit";

/// A selector in parts, as a trait emits it several times with other receivers and bounds.
#[derive(Clone)]
pub struct Selector {
    attrs: TokenStream,
    pub vis: TokenStream,
    /// From `fn`, or `unsafe`, to the end of the generics.
    head: TokenStream,
    /// The type of `self`.
    pub receiver: Option<Type>,
    params: TokenStream,
    result: TokenStream,
    /// The predicates of the `where` clause, each with a comma after it.
    pub bounds: TokenStream,
    body: TokenStream,
}

impl ToTokens for Selector {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { attrs, vis, head, receiver, params, result, bounds, body } = self;
        let receiver = receiver.as_ref().map(|ty| quote!(self: #ty,));
        tokens.extend(quote! {
            #attrs #vis #head(#receiver #params) -> #result where #bounds { #body }
        });
    }
}

/// What callers see of the selector of a plain call, beside the types of its parameters.
pub struct PlainInterface<'a> {
    /// The overload that gives the selector its name and the names of its parameters.
    pub model: &'a Function,
    pub attrs: TokenStream,
    pub vis: TokenStream,
    pub is_unsafe: bool,
    pub arity: usize,
    pub results: SetResults,
}

#[derive(Clone, Copy, PartialEq)]
enum SetKind {
    Free,
    Methods,
}

impl SetKind {
    // Errors and editors show these generics, so a free function has short names. Those of a method
    // start with underscores, or they could clash with the generics of its block.

    fn argument_generic(self, position: usize) -> Ident {
        match self {
            Self::Free => format_ident!("{}", letter(position).to_ascii_uppercase()),
            Self::Methods => format_ident!("__A{position}"),
        }
    }

    fn outcome_generic(self) -> Ident {
        match self {
            Self::Free => format_ident!("Out"),
            Self::Methods => format_ident!("__Out"),
        }
    }
}

/// The letter for the parameter at `position`. The selector of a free function has at most 16.
fn letter(position: usize) -> char {
    ('a'..='z').nth(position).unwrap_or('z')
}

/// Builds the selectors that choose among some overloads of a set.
pub struct SelectorBuilder<'a> {
    context: &'a Context,
    kind: SetKind,
    /// The type that has the overloads' impls.
    set: &'a TokenStream,
    candidates: Vec<&'a Callable>,
    /// The type of `self` that serves all candidates, in terms of `Self`.
    receiver: Option<Type>,
}

impl<'a> SelectorBuilder<'a> {
    /// `candidates` are the overloads known so far.
    pub fn for_free_functions(
        context: &'a Context,
        set: &'a TokenStream,
        candidates: Vec<&'a Callable>,
    ) -> Self {
        Self { context, kind: SetKind::Free, set, candidates, receiver: None }
    }

    /// There must be a candidate, and all must agree on `self`, but for `&self` beside `&mut self`.
    pub fn for_methods(
        context: &'a Context,
        set: &'a TokenStream,
        candidates: Vec<&'a Callable>,
    ) -> Self {
        let mut receivers =
            candidates.iter().filter_map(|candidate| candidate.function.receiver_type());
        let mutable_receiver = receivers.find(is_mutable_reference);
        let receiver = mutable_receiver.or_else(|| candidates[0].function.receiver_type());
        Self { context, kind: SetKind::Methods, set, candidates, receiver }
    }

    /// `mut`, if the selectors take `&mut self`.
    pub fn receiver_mutability(&self) -> Option<Token![mut]> {
        self.receiver.as_ref().is_some_and(is_mutable_reference).then(Default::default)
    }

    /// The interface of a method's selector, which follows from the candidates.
    pub fn method_interface(&self, arity: usize, results: SetResults) -> PlainInterface<'a> {
        let first = self.candidates[0];
        // A lint on the selector applies to every call, so it needs every candidate to have it.
        let mut lints = vec!["must_use", "deprecated"];
        lints.retain(|lint| self.candidates.iter().all(|candidate| candidate.has_attribute(lint)));
        let lints = first.interface(&lints);
        let track_caller = self.track_caller();
        let allow_long = long_signature(arity);
        PlainInterface {
            model: &first.function,
            attrs: quote!(#(#lints)* #track_caller #allow_long #[inline]),
            vis: self.widest_visibility(),
            is_unsafe: first.is_unsafe(),
            arity,
            results,
        }
    }

    /// The selector of the plain call.
    pub fn plain_call(&self, interface: PlainInterface) -> Selector {
        let PlainInterface { model, attrs, vis, is_unsafe, arity, results } = interface;
        let private = private(self.context);
        let set = self.set;

        let mut generics = SelectorGenerics::default();
        let receiver = self.receiver_with_lifetimes(&mut generics);
        let types: Vec<TokenStream> =
            (0..arity).map(|position| self.param_type(position, &mut generics)).collect();
        let mut arguments = model.forwarding().args;
        arguments.truncate(arity);

        let inferred = format_ident!("{PLAIN_CALL_GENERIC}");
        let mut trait_arguments = quote!(#(#types,)* #inferred);
        let this = match self.kind {
            // `()` is the default of the trait's last argument.
            SetKind::Free => quote!(()),
            SetKind::Methods => {
                let (this_type, this) = this_type_and_value(receiver.as_ref());
                trait_arguments.extend(quote!(, #this_type));
                this
            }
        };
        let takes = format_ident!("Takes{arity}");
        let takes_trait = quote!(#private::#takes<#trait_arguments>);
        let call = quote!(<#set as #takes_trait>::call(#this, #(#arguments),*));

        let out = self.kind.outcome_generic();
        let Finish { outcome, bound, result, body } = Finish::new(&private, results, &out, call);
        let safety = is_unsafe.then(|| quote!(unsafe));
        let name = generated(&model.sig.ident);
        let SelectorGenerics { lifetimes, type_params } = generics;
        Selector {
            attrs,
            vis,
            head: quote!(#safety fn #name<#(#lifetimes,)* #(#type_params,)* #inferred, #out>),
            receiver,
            params: quote!(#(#arguments: #types),*),
            result,
            // In this order an ambiguous call gets one error: that which names `inferred`.
            bounds: quote!(#set: #private::#takes<#trait_arguments, Output = #outcome>, #bound),
            body,
        }
    }

    /// The entry point of `call!` for `arity` arguments, or with `None` for keywords. Then the same
    /// again for each length of turbofish that a candidate takes.
    pub fn call_macro_entry_points(&self, name: &Ident, arity: Option<usize>) -> Vec<Selector> {
        let inferred = Turbofish { params: quote!(__Generics,), marker: quote!(__Generics) };
        let mut selectors = vec![self.entry_point(entry_name(name, arity, 0), arity, inferred)];
        let mut lengths = vec![0];
        for candidate in &self.candidates {
            let length = candidate.turbofish_length();
            if lengths.contains(&length) {
                continue;
            }
            lengths.push(length);
            let generics = candidate.explicit_generics();
            let turbofish = Turbofish {
                params: turbofish_params(&generics),
                marker: turbofish_marker(self.context, &generics),
            };
            selectors.push(self.entry_point(entry_name(name, arity, length), arity, turbofish));
        }
        selectors
    }

    fn entry_point(&self, name: Ident, arity: Option<usize>, turbofish: Turbofish) -> Selector {
        let Turbofish { params: turbofish_params, marker } = turbofish;
        let private = private(self.context);
        let set = self.set;
        let mut generics = SelectorGenerics::default();
        let receiver = self.receiver_with_lifetimes(&mut generics);
        let (this_type, this) = this_type_and_value(receiver.as_ref());
        let call = format_ident!("{CALL_MACRO_GENERIC}");
        let set_arguments = |values_type: &TokenStream| {
            quote! {
                #private::SetArguments<#set, #this_type, #marker, #values_type, #call>
            }
        };

        let inputs = match arity {
            Some(arity) => {
                let types: Vec<Ident> =
                    (0..arity).map(|position| self.kind.argument_generic(position)).collect();
                let arguments = names::numbered("arg", arity);
                let values_type = list(&types);
                let set_arguments = set_arguments(&values_type);
                EntryInputs {
                    type_params: quote!(#(#types,)*),
                    params: quote! {
                        _: #private::ShapeMarker<#set_arguments, #marker>,
                        _: fn(#call::Start),
                        #(#arguments: #types),*
                    },
                    values_type,
                    values: list(arguments),
                }
            }
            None => {
                let arguments = names::local("arguments");
                let values_type = quote!(__Values);
                let set_arguments = set_arguments(&values_type);
                EntryInputs {
                    type_params: quote!(__Values,),
                    params: quote!(#arguments: #set_arguments),
                    values_type,
                    values: quote!(#arguments.0),
                }
            }
        };
        let EntryInputs { type_params, params, values_type, values } = inputs;

        let track_caller = self.track_caller();
        // The arguments come after `self`, the marker and the closure.
        let allow_long = long_signature(arity.unwrap_or(0) + 3);
        let name = generated(&name);
        let lifetimes = generics.lifetimes;
        Selector {
            attrs: quote!(#[doc(hidden)] #track_caller #allow_long #[inline]),
            vis: self.widest_visibility(),
            head: quote!(fn #name<#(#lifetimes,)* #turbofish_params #type_params #call>),
            receiver,
            params,
            result: quote!(#call::Output),
            bounds: quote!(#call: #private::SetCall<#set, #this_type, #marker, #values_type>,),
            body: quote!(#call::run(#this, #values)),
        }
    }

    fn track_caller(&self) -> Option<TokenStream> {
        let mut candidates = self.candidates.iter();
        let is_wanted = candidates.any(|candidate| candidate.has_attribute("track_caller"));
        is_wanted.then(|| quote!(#[track_caller]))
    }

    fn widest_visibility(&self) -> TokenStream {
        widest_visibility(self.candidates.iter().map(|candidate| &candidate.function))
    }

    /// The type of `self`, with lifetimes that are added to `generics`.
    fn receiver_with_lifetimes(&self, generics: &mut SelectorGenerics) -> Option<Type> {
        let mut receiver = self.receiver.clone()?;
        // A lifetime that one overload has named is not declared here.
        if let Type::Reference(reference) = &mut receiver {
            reference.lifetime = None;
        }
        Some(generics.name_elided_lifetimes(receiver))
    }

    /// The type of the plain call's parameter at `position`. Adds what that needs to `generics`.
    fn param_type(&self, position: usize, generics: &mut SelectorGenerics) -> TokenStream {
        if let Some(ty) = self.common_type(position) {
            return generics.name_elided_lifetimes(ty).into_token_stream();
        }
        let generic = self.kind.argument_generic(position);
        // A `&mut` argument is moved into a bare generic, but reborrowed for a parameter `&mut A`.
        // With one candidate, rustc knows the type anyway, and others that join may take any.
        let takes_mut = |candidate: &&Callable| is_mutable_reference(&type_at(candidate, position));
        if self.candidates.len() > 1 && self.candidates.iter().all(takes_mut) {
            let lifetime = match self.kind {
                SetKind::Free => generics.add_lifetime(&format!("'{}", letter(position))),
                SetKind::Methods => generics.add_numbered_lifetime(),
            };
            generics.type_params.push(quote!(#generic: ?::core::marker::Sized));
            return quote!(&#lifetime mut #generic);
        }
        generics.type_params.push(generic.to_token_stream());
        generic.into_token_stream()
    }

    /// The type that all candidates declare at `position`. The selector then declares it too, and
    /// arguments are coerced as usual. Free functions have none, as one that joins may differ.
    pub fn common_type(&self, position: usize) -> Option<Type> {
        if self.kind == SetKind::Free {
            return None;
        }
        let mut types =
            self.candidates.iter().map(|candidate| concrete_type_at(candidate, position));
        let first = types.next()??;
        let text = display(&first);
        types.all(|ty| ty.is_some_and(|ty| display(&ty) == text)).then_some(first)
    }
}

fn type_at(candidate: &Callable, position: usize) -> Type {
    candidate.argument_types(position + 1).swap_remove(position)
}

/// The type of the argument at `position`, unless a selector's bound could not repeat it: it has a
/// generic of the candidate's own, or hides a lifetime.
fn concrete_type_at(candidate: &Callable, position: usize) -> Option<Type> {
    let ty = type_at(candidate, position);
    let function = &candidate.function;
    let lifetimes = function.sig.generics.lifetimes().map(|param| &param.lifetime.ident);
    let mut generics = function.generic_arguments().into_iter().chain(lifetimes);
    let is_generic = mentions(&ty, "impl") || generics.any(|name| mentions(&ty, &name.to_string()));
    (!is_generic && !hides_lifetime(&ty)).then_some(ty)
}

/// The type and the value of what a method hands an impl for `self`. An associated function hands
/// it a marker, which lets the impl infer the generics of the block.
fn this_type_and_value(receiver: Option<&Type>) -> (TokenStream, TokenStream) {
    let marker = quote!(::core::marker::PhantomData);
    match receiver {
        Some(ty) => (ty.to_token_stream(), quote!(self)),
        None => (quote!(#marker<Self>), marker),
    }
}

/// The generics of a selector. Its bound repeats its parameters' types, and can elide no lifetime.
#[derive(Default)]
struct SelectorGenerics {
    lifetimes: Vec<Lifetime>,
    type_params: Vec<TokenStream>,
}

impl SelectorGenerics {
    fn add_lifetime(&mut self, name: &str) -> Lifetime {
        let lifetime = Lifetime::new(name, Span::call_site());
        self.lifetimes.push(lifetime.clone());
        lifetime
    }

    fn add_numbered_lifetime(&mut self) -> Lifetime {
        self.add_lifetime(&format!("'__{}", self.lifetimes.len()))
    }

    fn name_elided_lifetimes(&mut self, mut ty: Type) -> Type {
        name_elided(&mut ty, &mut |_| self.add_numbered_lifetime());
        ty
    }
}

/// How the selector of a plain call makes its result of the chosen impl's outcome.
struct Finish {
    /// What the impl's `Output` must be.
    outcome: TokenStream,
    /// One more predicate with its comma, or nothing.
    bound: TokenStream,
    result: TokenStream,
    body: TokenStream,
}

impl Finish {
    /// `out` is a generic of the selector, and `call` the expression that gives the outcome.
    fn new(private: &TokenStream, results: SetResults, out: &Ident, call: TokenStream) -> Self {
        match results {
            SetResults::Named => Self {
                outcome: quote!(#private::Returns<#out>),
                bound: quote!(),
                result: quote!(#out),
                body: quote!(#call.call()),
            },
            SetResults::SendFutures => Self {
                outcome: quote!(#out),
                bound: quote!(#out: #private::SendOutcome,),
                result: finished_type(out, quote!(+ ::core::marker::Send)),
                body: quote!(#private::finish_as_send(#call)),
            },
            SetResults::Any => Self {
                outcome: quote!(#out),
                bound: quote!(#out: #private::Outcome,),
                result: finished_type(out, quote!()),
                body: quote!(#private::finish(#call)),
            },
        }
    }
}

/// The generics that an entry point of `call!` has for a turbofish.
struct Turbofish {
    /// Their declarations, each with a comma after it.
    params: TokenStream,
    /// One type that holds them all.
    marker: TokenStream,
}

/// How an entry point of `call!` takes its arguments.
struct EntryInputs {
    type_params: TokenStream,
    params: TokenStream,
    /// The type of `values`.
    values_type: TokenStream,
    /// The arguments as one nested list, `(a, (b, ()))`.
    values: TokenStream,
}
