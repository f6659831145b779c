//! An overload as trait impls, for the entry points that several overloads share.
//!
//! ```text
//! fn first<T>(items: &[T]) -> Option<&T>
//! // gets, for the plain call
//! impl<'a, T> Takes1<&'a [T], (Tag<T>,)> for first {
//!     type Output = Returns<Option<&'a T>>;
//!     fn call(items: &'a [T]) -> Self::Output { Returns::new(Holder::first(items)) }
//! }
//! // and for `call!` the like of it, with a list of slots
//! impl<'a, T, Test: Passes<SLOTS>> Overload<Tag<T>, (), SLOTS, FACTS, Test> for first { .. }
//! ```
//!
//! No `#[diagnostic]` attribute can help here: `#![no_implicit_prelude]` hides that name.

use super::borrowed_forms;
use super::ranking::Unsizing;
use super::result::Output;
use super::standalone::{Standalone, as_arguments, in_header, marker, name_of, phantom_type};
use crate::calls::entry_points::turbofish_marker;
use crate::calls::slots::{Labels, Slots};
use crate::calls::{Need, generated, nameable, private, relocate, tail_length};
use crate::model::tokens::is_word;
use crate::model::{Context, names, types};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{GenericParam, Signature, Type, Visibility, WhereClause, parse_quote};

/// About the most impls that an overload gets for the forms of its strings and slices.
const MAX_IMPLS: usize = 32;

/// How an overload belongs to its set.
#[derive(Clone)]
pub struct Membership {
    /// The type that implements the runtime's traits.
    pub set: TokenStream,
    /// The set's visibility, unless the set was opened elsewhere.
    pub vis: Option<TokenStream>,
    /// What goes before the name of the callee.
    pub scope: TokenStream,
    /// Whether a `&self` overload must also take the `&mut self` of an entry point.
    pub lends: bool,
}

pub struct Impls<'a> {
    pub overload: Standalone<'a>,
    membership: Membership,
    private: TokenStream,
    /// The name of a type that belongs to this overload alone.
    pub tag: Ident,
    precedence: i8,
}

/// The parts of an impl that concern its associated type.
struct Associated {
    /// One more generic parameter, or none.
    param: Option<TokenStream>,
    where_clause: WhereClause,
    ty: TokenStream,
    /// The body of its function.
    value: TokenStream,
}

impl<'a> Impls<'a> {
    pub fn new(
        context: &Context,
        overload: Standalone<'a>,
        mut membership: Membership,
        tag: Ident,
        precedence: i8,
    ) -> Self {
        membership.lends &=
            matches!(&overload.this, Some(Type::Reference(it)) if it.mutability.is_none());
        Self { overload, membership, private: private(context), tag, precedence }
    }

    /// The generics of the tag: all that the other types of an impl's header may leave open.
    pub fn tag_params(&self) -> Vec<&GenericParam> {
        let Standalone { generics, reveals, .. } = &self.overload;
        let is_open = |param: &&GenericParam| match param {
            GenericParam::Lifetime(it) => {
                *reveals
                    || self.membership.lends
                    || !it.lifetime.ident.to_string().starts_with("__")
            }
            _ => true,
        };
        generics.params.iter().filter(is_open).collect()
    }

    fn tag_type(&self) -> TokenStream {
        let (tag, arguments) = (&self.tag, as_arguments(self.tag_params().into_iter()));
        quote!(#tag<#arguments>)
    }

    fn vis(&self) -> TokenStream {
        // A call infers these types, so whoever sees the set must see them too.
        self.membership.vis.clone().unwrap_or_else(|| quote!(pub))
    }

    pub fn declare_tag(&self) -> TokenStream {
        phantom_type(&self.vis(), &self.tag, &self.tag_params())
    }

    fn params(&self) -> TokenStream {
        in_header(self.overload.generics.params.iter())
    }

    /// Whether the result may be less visible than the set.
    fn hides_result(&self) -> bool {
        let own = &self.overload.callable.function.vis;
        let is_as_visible = matches!(own, Visibility::Public(_))
            || self.overload.owner.is_some_and(|owner| owner.is_public_trait)
            || self
                .membership
                .vis
                .as_ref()
                .is_some_and(|vis| types::display(vis) == types::display(own));
        let is_builtin = |ty: &Type| {
            let text = types::display(ty);
            ["()", "!"].iter().chain(&super::standalone::PRIMITIVE).any(|name| *name == text)
        };
        !is_as_visible
            && match &self.overload.output {
                Output::Named(ty) => !is_builtin(ty),
                Output::Future(_) | Output::Iterator(_) => true,
                Output::Opaque => false,
            }
    }

    /// `ty` as an associated type. `cast` names the runtime's identity function for `value`.
    fn associated(&self, ty: TokenStream, cast: TokenStream, value: TokenStream) -> Associated {
        let mut where_clause = self.overload.generics.clone().make_where_clause().clone();
        if !self.hides_result() {
            return Associated { param: None, where_clause, ty, value };
        }
        let private = &self.private;
        where_clause.predicates.push(parse_quote!(#ty: #private::Same<Type = __Result>));
        let value = quote!(#private::#cast(#value));
        Associated { param: Some(quote!(__Result,)), where_clause, value, ty: quote!(__Result) }
    }

    /// The name and the type of what holds the arguments of a deferred call. Its impl is generic in
    /// each lifetime on its own, which rustc needs in order to see that a future is `Send`. The type
    /// of a set from elsewhere is among its arguments, so that it is no more visible than that.
    fn deferred(&self) -> (Ident, TokenStream) {
        let (name, arguments) =
            (format_ident!("{}Call", self.tag), as_arguments(self.overload.generics.params.iter()));
        let set = self.is_pinned_to_set().then_some(&self.membership.set);
        let ty = quote!(#name<#arguments #set>);
        (name, ty)
    }

    fn is_pinned_to_set(&self) -> bool {
        self.membership.vis.is_none() && !matches!(self.overload.output, Output::Opaque)
    }

    /// For a result that no associated type can name, the type that holds the arguments meanwhile.
    fn declare_deferred(&self, context: &Context) -> TokenStream {
        let (Standalone { callable, generics, this, params, output, .. }, private) =
            (&self.overload, &self.private);
        let start = match output {
            Output::Named(_) => return TokenStream::new(),
            Output::Future(item) => Some((
                quote!(StartFuture),
                quote!(same_future),
                quote!(future::Future<Output = Self::Item>),
                item,
            )),
            Output::Iterator(item) => Some((
                quote!(StartIterator),
                quote!(same_iterator),
                quote!(iter::Iterator<Item = Self::Item>),
                item,
            )),
            Output::Opaque => None,
        };
        let params = params.iter().zip(&callable.needs).map(|(ty, need)| match need {
            Need::Default(_) => quote!(::core::option::Option<#ty>),
            _ => ty.to_token_stream(),
        });
        let fields: Vec<_> = this.iter().map(ToTokens::to_token_stream).chain(params).collect();
        let mut values = (0..fields.len()).map(syn::Index::from).map(|at| quote!(self.#at));
        let call = callable.call(
            &self.membership.scope,
            this.as_ref().and_then(|_| values.next()),
            values,
        );

        let ((name, ty), vis, params) = (self.deferred(), self.vis(), self.params());
        let markers =
            generics.params.iter().filter_map(marker).chain(self.overload.implied_by_result());
        let where_clause = &generics.where_clause;
        let set = self.is_pinned_to_set().then(|| quote!(__Set));
        let declaration = quote! {
            #[allow(dead_code)]
            #vis struct #name<#params #set>(
                #(#fields,)* ::core::marker::PhantomData<fn() -> (#(#markers,)* #set)>,
            ) #where_clause;
        };
        let Some((start, cast, bound, item)) = start else {
            let (mut result, head) =
                (self.overload.result.to_token_stream(), self.head_of_call(&["track_caller"]));
            if callable.function.is_async() {
                result = quote!(impl ::core::future::Future<Output = #result>);
            }
            return quote!(#declaration impl<#params> #ty #where_clause { #head -> #result { #call } });
        };
        let Associated { param, where_clause, ty: item, value } =
            self.associated(nameable(context, item.clone()), cast, call);
        quote! {
            #declaration
            impl<#params #param> #private::#start for #ty #where_clause {
                type Item = #item;
                #[inline]
                fn start(self) -> impl ::core::#bound { #value }
            }
        }
    }

    /// The method that ends a `call!`, with what the overload asks of its callers.
    fn head_of_call(&self, also: &[&str]) -> TokenStream {
        let callable = self.overload.callable;
        let attrs = callable.interface(&[&["must_use", "deprecated"], also].concat());
        let safety = callable.is_unsafe().then(|| quote!(unsafe));
        quote!(#(#attrs)* #[inline] pub #safety fn call(self))
    }

    /// The path and the declaration of a type around the outcome that has the overload's lints and
    /// `unsafe`, if it has any. Warnings print that path.
    fn lints(&self) -> Option<(TokenStream, TokenStream)> {
        let (callable, private) = (self.overload.callable, &self.private);
        let has_any = callable.is_unsafe()
            || callable.has_attribute("must_use")
            || callable.has_attribute("deprecated");
        if !has_any || matches!(self.overload.output, Output::Opaque) {
            return None;
        }
        let module = format_ident!("{}", self.tag.to_string().to_lowercase());
        let (name, head, result) =
            (generated(callable.name()), self.head_of_call(&[]), finished(&quote!(O)));
        let declaration = quote! {
            mod #module { pub struct #name<O>(pub O); }
            impl<O: #private::Outcome> #module::#name<O> {
                #head -> #result { #private::finish(self.0) }
            }
            impl<O: #private::Outcome> #private::Holds for #module::#name<O> {
                type Outcome = O;
                #[inline]
                fn outcome(self) -> O { self.0 }
            }
        };
        Some((quote!(#module::#name), declaration))
    }

    /// The type and the value of the outcome of a call.
    fn outcome(&self, context: &Context, values: Vec<TokenStream>) -> (TokenStream, TokenStream) {
        let (private, this) = (&self.private, names::local("this"));
        let this = self.overload.this.as_ref().map(|_| this.into_token_stream());
        if let Output::Named(ty) = &self.overload.output {
            let call = self.overload.callable.call(&self.membership.scope, this, values);
            let value =
                if types::is_never(ty) { call } else { quote!(#private::Returns::new(#call)) };
            let ty = nameable(context, ty.clone());
            return (quote!(#private::Returns<#ty>), value);
        }
        let ((name, ty), this) = (self.deferred(), this.into_iter());
        let value = quote!(#name(#(#this,)* #(#values,)* ::core::marker::PhantomData));
        let wrapper = match self.overload.output {
            Output::Future(_) => quote!(#private::Awaits),
            Output::Iterator(_) => quote!(#private::Iterates),
            _ => return (ty, value),
        };
        (quote!(#wrapper<#ty>), quote!(#wrapper(#value)))
    }

    /// The type of `self`; without one, a marker of the owner; for a free function, `()`.
    fn this_type(&self) -> TokenStream {
        match (&self.overload.this, self.overload.owner.map(|owner| &owner.ty)) {
            (Some(this), _) => this.to_token_stream(),
            (None, Some(owner)) => quote!(::core::marker::PhantomData<#owner>),
            (None, None) => quote!(()),
        }
    }

    /// All that `call!` needs of the overload, but for its tag.
    pub fn for_call_macro(&self, context: &Context, labels: &mut Labels) -> TokenStream {
        let (overload, private, tag) = (&self.overload, &self.private, self.tag_type());
        let ways = (0..overload.params.len()).map(|at| overload.way_type(private, &tag, at));
        let Slots { ty: slots, pattern, values } =
            Slots::new(context, overload.callable, overload.params.iter().zip(ways), labels);
        let (mut outcome, mut value) = self.outcome(context, values);
        let mut items = self.declare_deferred(context);
        if let Some((wrapper, declaration)) = self.lints() {
            let diverges = matches!(&overload.output, Output::Named(ty) if types::is_never(ty));
            value = if diverges { value } else { quote!(#wrapper(#value)) };
            outcome = quote!(#wrapper<#outcome>);
            items.extend(declaration);
        }
        let Associated { param, mut where_clause, ty: outcome, mut value } =
            self.associated(outcome, quote!(Same::value), value);
        let (this, mut this_type, mut lender) = (names::local("this"), self.this_type(), None);
        if let (Some(Type::Reference(syn::TypeReference { lifetime, elem, .. })), true) =
            (&overload.this, self.membership.lends)
        {
            (this_type, lender) =
                (quote!(__This), Some(quote!(__This: #private::Lends<#lifetime, #elem>,)));
            value = quote!(let #this = #private::Lends::lend(#this); #value);
            where_clause.predicates.push(parse_quote!(#elem: #lifetime));
        }
        let ((index, shared), rank) = (overload.index(), overload.rank(private, self.precedence));

        let turbofish = turbofish_marker(context, &overload.callable.explicit_generics());
        // rustc tests the bounds in order, and those of the overload need what the test infers.
        let params = |is_lifetime: bool| {
            in_header(
                overload
                    .generics
                    .params
                    .iter()
                    .filter(move |it| name_of(it).is_none() == is_lifetime),
            )
        };
        let (lifetimes, others, sig) =
            (params(true), params(false), &overload.callable.function.sig);
        let done = (!others.is_empty()).then(|| quote!(, Done = ()));
        let set = relocate(&self.membership.set, sig.paren_token.span.join());
        let header = quote! {
            <#lifetimes __Test: #private::Passes<#slots #done>, #others #param #lender #(#shared,)* __Shown>
            #private::Overload<#tag, #this_type, #slots, #private::Facts<#turbofish, #index, #rank>, __Test, __Shown>
            for #set #where_clause
        };
        let members = quote! {
            type Output = #outcome;
            #[inline]
            fn call(#this: #this_type, #pattern: #slots) -> Self::Output { #value }
        };
        let implementation = implementation(sig, &header, &members);
        items.extend(quote!(#[doc(hidden)] #implementation));
        items.extend((0..overload.params.len()).filter_map(|position| self.unsizes(position)));
        items
    }

    fn unsizes(&self, position: usize) -> Option<TokenStream> {
        let (private, tag, params) = (&self.private, self.tag_type(), self.params());
        let Unsizing { bounds, from, to, needs_std } = self.overload.unsizing(private, position)?;
        let (where_clause, pointer) =
            (&self.overload.generics.where_clause, names::local("pointer"));
        let item = quote! {
            impl<#params __Sized: #bounds> #private::Unsizes<#position, #from, #to> for #tag #where_clause {
                #[inline]
                fn unsize(#pointer: #from) -> #to { #pointer }
            }
        };
        Some(if needs_std { quote!(#private::if_std! { { #item } {} }) } else { item })
    }

    /// What tells the impl for `arity` arguments from those of generic rivals, and names the
    /// generics that the arguments leave open. Concrete overloads share `()`, so duplicates conflict.
    fn rest(&self, arguments: &[Type], outcome: &TokenStream) -> TokenStream {
        let (overload, this) = (&self.overload, self.this_type());
        let fixed = quote!(#this #(#arguments)*);
        let own = overload.callable.function.generic_arguments();
        let is_generic = !overload.generics_of_params().is_empty() || !own.is_empty();
        let tag = (is_generic || self.precedence != 0).then(|| self.tag_type()).into_iter();
        let lifetimes = overload.generics.lifetimes().map(|param| &param.lifetime).filter(|it| {
            let name = it.ident.to_string();
            types::mentions(outcome, &name) && !types::mentions(&fixed, &name)
        });
        let implied = if is_generic { overload.implied_by_result() } else { Vec::new() };
        let parts: Vec<_> = tag.chain(implied).chain(lifetimes.map(|it| quote!(&#it ()))).collect();
        quote!((#(#parts,)*))
    }

    /// Whether the set may be another crate's.
    fn may_be_foreign(&self) -> bool {
        let head = self.membership.set.clone().into_iter().next();
        self.membership.vis.is_none()
            && !["crate", "self", "super"].iter().any(|word| is_word(head.as_ref(), word))
    }

    /// The impls for plain calls with `arity` arguments. `varies` says whether the argument at a
    /// position needs an impl for each of its forms, and `mutability` is that of a borrowed `self`.
    pub fn for_plain_call(
        &self,
        context: &Context,
        arity: usize,
        mutability: Option<syn::Token![mut]>,
        varies: &dyn Fn(usize) -> bool,
    ) -> TokenStream {
        let (overload, private, takes) =
            (&self.overload, &self.private, format_ident!("Takes{arity}"));
        let (callable, this) = (overload.callable, names::local("this"));
        let this_type = match overload.this.clone() {
            Some(Type::Reference(own)) => {
                syn::TypeReference { mutability, ..own }.into_token_stream()
            }
            _ => self.this_type(),
        };
        let args: Vec<_> = (0..arity).map(|at| names::local(&format!("arg{at}"))).collect();
        let types: Vec<Type> =
            (0..arity).map(|at| callable.argument_type(&overload.params, at).clone()).collect();
        let (outcome, value) = self.outcome(context, callable.fill(&args));
        let rest = self.rest(&types, &outcome);
        let Associated { param, mut where_clause, ty: outcome, value } =
            self.associated(outcome, quote!(Same::value), value);
        if callable.is_unsafe() {
            let set = &self.membership.set;
            where_clause
                .predicates
                .push(parse_quote!(for<'__set> #set: #private::UnsafeSet<'__set>));
        }
        let length = tail_length();
        let params =
            in_header(overload.generics.params.iter().filter(|it| name_of(it) != Some(&length)));

        let limit = (MAX_IMPLS / callable.arities().len().max(1)).max(3);
        let sig = &callable.function.sig;
        let set = relocate(&self.membership.set, sig.paren_token.span.join());
        let one = |types: &[TokenStream], generics: TokenStream, rest: &TokenStream| {
            let header = quote! {
                <#params #param #generics> #private::#takes<#(#types,)* #rest, #this_type> for #set
                #where_clause
            };
            let members = quote! {
                type Output = #outcome;
                #[inline]
                fn call(#this: #this_type, #(#args: #types),*) -> Self::Output { #value }
            };
            (header, members)
        };
        let (mut impls, mut without_std) = (TokenStream::new(), TokenStream::new());
        let all = borrowed_forms::combinations(private, &types, limit, varies);
        for (number, forms) in all.iter().enumerate() {
            let lengths = &forms.lengths;
            let (header, members) = one(&forms.types, quote!(#(#lengths),*), &rest);
            impls.extend(match self.membership.vis.is_none() && number == 0 {
                true => with_advice_on_overlap(context, sig, &header, &members),
                false => implementation(sig, &header, &members),
            });
            if let Some((generic, owners)) = forms.by_traits(private, &types, self.may_be_foreign())
            {
                // The tag and the number keep this impl from overlapping any other.
                let tag = self.tag_type();
                let rest = quote!((#tag, [(); #number], #rest, #(#types),*));
                let (header, members) = one(&generic, quote!(#owners #(#lengths),*), &rest);
                without_std.extend(implementation(sig, &header, &members));
            }
        }
        if !without_std.is_empty() {
            impls.extend(quote!(#private::if_std! { {} { #without_std } }));
        }
        match callable.fix_tail_length(arity) {
            Some(length) => quote!(const _: () = { #length #impls };),
            None => impls,
        }
    }
}

/// Lets plain calls reach the `unsafe` overloads of `set`, as those calls are `unsafe` themselves.
pub fn unsafe_set(context: &Context, set: &impl ToTokens, params: &TokenStream) -> TokenStream {
    let private = private(context);
    quote!(impl<#params> #private::UnsafeSet<'_> for #set {})
}

/// The result of the runtime's `finish`.
pub fn finished(outcome: &TokenStream) -> TokenStream {
    quote! {
        #outcome::Value<
            impl ::core::future::Future<Output = #outcome::Item>,
            impl ::core::iter::Iterator<Item = #outcome::Item>,
        >
    }
}

/// The generic of a plain function that inference leaves open where several overloads fit. rustc
/// prints its name, which is all that can be added to that error.
pub fn undecided() -> Ident {
    format_ident!("IfSeveralOverloadsFit_UseTheCallMacro")
}

/// An impl that rustc shows at `sig`.
pub fn implementation(sig: &Signature, header: &TokenStream, members: &TokenStream) -> TokenStream {
    let keyword = syn::Token![impl](sig.fn_token.span);
    quote_spanned!(sig.paren_token.span.join()=> #keyword #header { #members })
}

/// The same through a macro, whose name is all that can be added to rustc's E0119.
fn with_advice_on_overlap(
    context: &Context,
    sig: &Signature,
    header: &TokenStream,
    members: &TokenStream,
) -> TokenStream {
    let runtime = relocate(&context.runtime, sig.fn_token.span);
    quote_spanned! {sig.paren_token.span.join()=>
        #runtime::__two_overloads_must_differ_in_their_types_or_their_precedence! {
            [#header] #members
        }
    }
}
