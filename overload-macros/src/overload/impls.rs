//! An overload as trait impls, for the entry points that several overloads share.
//!
//! ```text
//! fn first<T>(items: &[T]) -> Option<&T>
//! // gets
//! impl<'a, T> Takes1<&'a [T]> for first {
//!     type Output = Returns<Option<&'a T>>;
//!     fn call(items: &'a [T]) -> Self::Output { Returns(Tag::first(items)) }
//! }
//! ```
//!
//! No `#[diagnostic]` attribute can help here: `#![no_implicit_prelude]` hides that name.

use super::borrowed_forms;
use crate::calls::keywords::{Labels, Slots};
use crate::calls::{Output, Overload, nameable, private, relocate};
use crate::model::{Context, names, types};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::visit_mut::VisitMut;
use syn::{
    AssocType, FnArg, GenericParam, Generics, ReturnType, Signature, Type, Visibility, WhereClause,
};

/// The most parameters that an overload of a free function can have.
pub const MAX_ARITY: usize = 16;

/// About the most impls that an overload gets for the forms of its strings and slices.
const MAX_IMPLS: usize = 32;

/// The `impl` block that an overload is a member of. No lifetime of `ty` is elided.
pub struct Owner {
    pub generics: Generics,
    pub ty: Type,
}

/// An overload with a signature that needs no surroundings: it has no `Self`, no elided lifetime
/// and no `impl Trait` parameter, and the generics of its owner are among its own.
pub struct Lifted<'a> {
    pub overload: &'a Overload,
    pub generics: Generics,
    pub this: Option<Type>,
    pub params: Vec<Type>,
    pub output: Output,
    /// A type that belongs to this overload alone.
    pub tag: Ident,
    /// What goes before the name of the function that holds the body.
    pub scope: TokenStream,
    pub owner: Option<&'a Type>,
    /// The type of the set, where an outcome's type must be no more visible than that.
    joined: Option<TokenStream>,
    /// Whether its result may be less visible than its set.
    hides_result: bool,
}

/// The parts of an impl that concern its associated type.
struct Associated {
    /// The generic parameters, each with a comma after it.
    params: TokenStream,
    where_clause: Option<WhereClause>,
    ty: TokenStream,
    /// The body of its function.
    value: TokenStream,
}

/// The entry point that an overload is to be found from.
pub struct Selector {
    /// The type that implements the runtime's traits.
    pub set: TokenStream,
    /// The type of `self`; without one, a marker of the owner; for a free function, `()`.
    pub this: TokenStream,
}

impl<'a> Lifted<'a> {
    pub fn new(overload: &'a Overload, tag: Ident, owner: Option<&'a Owner>) -> Self {
        let mut function = overload.function.clone();
        types::name_impl_traits(&mut function.sig);
        types::name_elided_lifetimes(&mut function.sig);
        let mut this = function.receiver_type();
        let mut sig = function.sig;
        if let Some(Owner { generics, ty }) = owner {
            sig.generics.params.extend(generics.params.iter().cloned());
            let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
            sig.generics.make_where_clause().predicates.extend(predicates.cloned());
            let mut substitute = types::Substitute { name: "Self", with: ty };
            substitute.visit_signature_mut(&mut sig);
            this.iter_mut().for_each(|this| substitute.visit_type_mut(this));
        }
        let output = Output::of(&sig);
        let params = sig.inputs.into_iter().filter_map(|input| match input {
            FnArg::Typed(param) => Some(*param.ty),
            FnArg::Receiver(_) => None,
        });
        let owner = owner.map(|owner| &owner.ty);
        let scope = owner.map_or_else(|| quote!(#tag::), |owner| quote!(<#owner>::));
        let (params, generics) = (params.collect(), sig.generics);
        Self {
            overload,
            generics,
            this,
            params,
            output,
            tag,
            scope,
            owner,
            joined: None,
            hides_result: false,
        }
    }

    /// For an overload of a set that was opened elsewhere, whose visibility is unknown here.
    pub fn joining(self, set: &impl ToTokens) -> Self {
        Self { joined: Some(set.to_token_stream()), ..self }
    }

    /// For an overload of a set with the visibility `vis`, where that is known.
    pub fn visible_as(self, vis: Option<&TokenStream>) -> Self {
        let own = &self.overload.function.vis;
        let is_as_visible = matches!(own, Visibility::Public(_))
            || vis.is_some_and(|vis| types::display(vis) == types::display(own));
        let has_result = match &self.output {
            Output::Named(ty) => !types::is_never(ty),
            Output::Future(_) | Output::Iterator(_) => true,
            Output::Opaque => false,
        };
        Self { hides_result: has_result && !is_as_visible, ..self }
    }

    /// `ty` as an associated type. `cast` names the runtime's identity function for `value`.
    fn associated(
        &self,
        context: &Context,
        ty: TokenStream,
        cast: TokenStream,
        value: TokenStream,
    ) -> Associated {
        let (params, mut generics) = (self.generic_params(), self.generics.clone());
        if !self.hides_result {
            return Associated { params, where_clause: generics.where_clause, ty, value };
        }
        let private = private(context);
        let bound = syn::parse_quote!(#ty: #private::Same<Type = __Result>);
        generics.make_where_clause().predicates.push(bound);
        Associated {
            params: quote!(#params __Result,),
            where_clause: generics.where_clause,
            value: quote!(#private::#cast(#value)),
            ty: quote!(__Result),
        }
    }

    /// Declares the tag, and for a deferred result the type that holds the arguments meanwhile.
    pub fn declarations(&self, context: &Context, vis: &TokenStream) -> TokenStream {
        let tag = &self.tag;
        let mut items = quote!(#vis enum #tag {});
        let (start, cast, bound, item) = match &self.output {
            Output::Future(item) => (
                quote!(StartFuture),
                quote!(same_future),
                quote!(future::Future<Output = Self::Item>),
                item,
            ),
            Output::Iterator(item) => (
                quote!(StartIterator),
                quote!(same_iterator),
                quote!(iter::Iterator<Item = Self::Item>),
                item,
            ),
            Output::Named(_) | Output::Opaque => return items,
        };
        let (private, item) = (private(context), nameable(context, item.clone()));
        let required = self.overload.required();
        let params =
            self.params.iter().enumerate().map(|(position, ty)| match position < required {
                true => ty.to_token_stream(),
                false => quote!(::core::option::Option<#ty>),
            });
        let fields: Vec<_> =
            self.this.iter().map(ToTokens::to_token_stream).chain(params).collect();
        let mut values = (0..fields.len()).map(syn::Index::from).map(|at| quote!(self.#at));
        let this = self.this.as_ref().and_then(|_| values.next());
        let call = self.overload.call(&self.scope, this, values);

        let (name, ty) = self.deferred();
        let (params, where_clause) = (self.generic_params(), &self.generics.where_clause);
        let markers = self.generics.params.iter().filter_map(marker);
        let set = self.joined.as_ref().map(|_| quote!(__Set));

        items.extend(quote! {
            #vis struct #name<#params #set>(
                #(#fields,)* ::core::marker::PhantomData<fn() -> (#(#markers,)* #set)>,
            ) #where_clause;
        });
        let Associated { params, where_clause, ty: item, value: call } =
            self.associated(context, item, cast, call);
        items.extend(quote! {
            impl<#params> #private::#start for #ty #where_clause {
                type Item = #item;
                #[inline]
                fn start(self) -> impl ::core::#bound { #call }
            }
        });
        items
    }

    /// The name and the type of what holds the arguments of a deferred call. Its impl is generic in
    /// each lifetime on its own, which rustc needs in order to see that a future is `Send`.
    fn deferred(&self) -> (Ident, TokenStream) {
        let name = format_ident!("{}Call", self.tag);
        let lifetimes = self.generics.lifetimes().map(|param| &param.lifetime);
        let (others, set) = (self.generics.params.iter().filter_map(name_of), &self.joined);
        let ty = quote!(#name<#(#lifetimes,)* #(#others,)* #set>);
        (name, ty)
    }

    /// The generic parameters, each with a comma after it.
    pub fn generic_params(&self) -> TokenStream {
        let lifetimes = self.generics.lifetimes();
        let others = self.generics.params.iter().filter(|param| name_of(param).is_some());
        quote!(#(#lifetimes,)* #(#others,)*)
    }

    /// The type and the value of the outcome of a call.
    fn outcome(&self, context: &Context, values: Vec<TokenStream>) -> (TokenStream, TokenStream) {
        let this = self.this.as_ref().map(|_| names::local("this").into_token_stream());
        let private = private(context);
        let wrapper = match &self.output {
            Output::Named(ty) => {
                let diverges = types::is_never(ty);
                let ty = nameable(context, ty.clone());
                let call = self.overload.call(&self.scope, this, values);
                let value = quote!(#private::Returns(#call));
                let value = if diverges { quote!(#call) } else { value };
                return (quote!(#private::Returns<#ty>), value);
            }
            Output::Future(_) => quote!(#private::Awaits),
            Output::Iterator(_) => quote!(#private::Iterates),
            // Reported already. The never type fits whatever the caller does next.
            Output::Opaque => return (quote!(#private::Returns<#private::Never>), quote!(loop {})),
        };
        let ((name, ty), this) = (self.deferred(), this.into_iter());
        let value = quote!(#name(#(#this,)* #(#values,)* ::core::marker::PhantomData));
        (quote!(#wrapper<#ty>), quote!(#wrapper(#value)))
    }

    /// The generics that the first `arity` parameters leave open, as a type. An impl must name
    /// them in its header.
    fn rest(&self, arity: usize, outcome: &TokenStream) -> TokenStream {
        if self.generics.params.is_empty() {
            return quote!(());
        }
        let (owner, this, given) = (self.owner, &self.this, &self.params[..arity]);
        let mut fixed = Bindings(quote!(#owner #this #(#given)*));
        fixed.visit_generics_mut(&mut self.generics.clone());
        let open = self.generics.params.iter().filter_map(|param| match param {
            GenericParam::Lifetime(param) => {
                let (lifetime, name) = (&param.lifetime, param.lifetime.ident.to_string());
                let is_open = types::mentions(outcome, &name) && !types::mentions(&fixed.0, &name);
                is_open.then(|| quote!(&#lifetime ()))
            }
            _ if types::mentions(&fixed.0, &name_of(param)?.to_string()) => None,
            GenericParam::Type(_) => marker(param),
            GenericParam::Const(syn::ConstParam { ident, .. }) => Some(quote!([(); #ident])),
        });
        quote!((#(#open,)*))
    }

    /// The impls for calls with `arity` arguments. `varies` says whether the argument at a position
    /// needs an impl for each of its forms.
    pub fn positional(
        &self,
        context: &Context,
        selector: &Selector,
        arity: usize,
        varies: &dyn Fn(usize) -> bool,
    ) -> TokenStream {
        let (private, takes) = (private(context), format_ident!("Takes{arity}"));
        let (Selector { set, this: this_ty }, this) = (selector, names::local("this"));
        let args: Vec<_> = (0..arity).map(|at| names::local(&format!("arg{at}"))).collect();
        let (outcome, value) = self.outcome(context, self.overload.fill(&args));
        let rest = self.rest(arity, &outcome);
        let Associated { params, where_clause, ty: outcome, value } =
            self.associated(context, outcome, quote!(Same::value), value);

        let limit = (MAX_IMPLS / self.overload.arities().count()).max(3);
        let all = borrowed_forms::combinations(&private, &self.params[..arity], limit, varies);
        let sig = &self.overload.function.sig;
        let set = relocate(set, sig.paren_token.span.join());
        let mut impls = TokenStream::new();
        for (number, borrowed_forms::Forms { types, lengths }) in all.iter().enumerate() {
            let header = quote! {
                <#params #(#lengths),*> #private::#takes<#(#types,)* #rest, #this_ty> for #set
                #where_clause
            };
            let members = quote! {
                type Output = #outcome;
                #[inline]
                fn call(#this: #this_ty, #(#args: #types),*) -> Self::Output { #value }
            };
            impls.extend(match self.joined.is_some() && number == 0 {
                true => with_advice_on_overlap(context, sig, &header, &members),
                false => implementation(sig, &header, &members),
            });
        }
        impls
    }

    /// The impl by which a call with keywords finds the overload in `set`.
    pub fn candidate(
        &self,
        context: &Context,
        selector: &Selector,
        labels: &mut Labels,
        is_viewed: &dyn Fn(&Type) -> bool,
    ) -> TokenStream {
        let Slots { ty, pattern, values } =
            Slots::new(context, self.overload, self.params.iter(), labels, is_viewed);
        let (Selector { set, this: this_ty }, this) = (selector, names::local("this"));
        let (outcome, value) = self.outcome(context, values);
        let rest = self.rest(self.params.len(), &outcome);
        let Associated { params, where_clause, ty: outcome, value } =
            self.associated(context, outcome, quote!(Same::value), value);
        let (private, tag) = (private(context), &self.tag);
        quote! {
            #[doc(hidden)]
            impl<#params __Test: #private::Passes<#ty>>
                #private::Candidate<#tag, #this_ty, #ty, #rest, __Test> for #set
            #where_clause
            {
                type Output = #outcome;
                #[inline]
                fn call(#this: #this_ty, #pattern: #ty) -> Self::Output { #value }
            }
        }
    }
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
        #runtime::__overloads_must_not_overlap__for_a_general_case_with_exceptions_use_singledispatch! {
            [#header] #members
        }
    }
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

pub fn is_mutable_reference(ty: &Type) -> bool {
    matches!(types::bare(ty), Type::Reference(reference) if reference.mutability.is_some())
}

/// Collects the types that bounds fix: `R` in `F: Fn() -> R` and in `I: Iterator<Item = R>`.
struct Bindings(TokenStream);

impl VisitMut for Bindings {
    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

    fn visit_return_type_mut(&mut self, output: &mut ReturnType) {
        output.to_tokens(&mut self.0);
    }

    fn visit_assoc_type_mut(&mut self, binding: &mut AssocType) {
        binding.ty.to_tokens(&mut self.0);
    }
}

fn name_of(param: &GenericParam) -> Option<&Ident> {
    match param {
        GenericParam::Type(param) => Some(&param.ident),
        GenericParam::Const(param) => Some(&param.ident),
        GenericParam::Lifetime(_) => None,
    }
}

/// A sized type that mentions a lifetime or a type parameter.
fn marker(param: &GenericParam) -> Option<TokenStream> {
    match param {
        GenericParam::Lifetime(syn::LifetimeParam { lifetime, .. }) => Some(quote!(&#lifetime ())),
        GenericParam::Type(syn::TypeParam { ident, .. }) => Some(quote!(*const #ident)),
        GenericParam::Const(_) => None,
    }
}
