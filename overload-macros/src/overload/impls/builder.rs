//! What all impls of one overload share: its tag, its generics, and the privacy of its result.

use crate::calls::private;
use crate::model::Context;
use crate::overload::analysis::result::ResultKind;
use crate::overload::analysis::standalone::StandaloneSignature;
use crate::syntax::generics::{as_arguments, in_header, phantom_type};
use crate::syntax::guesses;
use crate::syntax::print::display;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{GenericParam, Signature, Type, Visibility, WhereClause, parse_quote};

const RUNTIME_ALIAS: &str = "__runtime";

/// What the impls need in their scope. They name the runtime often, and a short path compiles faster.
pub fn import_runtime(context: &Context) -> TokenStream {
    let private = private(context);
    let alias = format_ident!("{RUNTIME_ALIAS}");
    quote!(use #private as #alias;)
}

/// How an overload belongs to its set.
#[derive(Clone)]
pub struct SetMembership {
    /// The type that implements the runtime's traits.
    pub set: TokenStream,
    /// The set's visibility. `None` if the overload joins a set that was opened elsewhere.
    pub set_vis: Option<TokenStream>,
    /// Whether the set may be another crate's.
    pub set_may_be_foreign: bool,
    /// What goes before the name of the function that has the body.
    pub scope: TokenStream,
    /// Whether any overload of the set takes `&mut self`, so that its selectors may do so too.
    pub set_has_mut_receiver: bool,
}

impl SetMembership {
    pub(super) fn is_joined(&self) -> bool {
        self.set_vis.is_none()
    }
}

/// Emits the impls of one overload. The other files of this folder add a method for each kind.
pub struct ImplBuilder<'a> {
    pub signature: StandaloneSignature<'a>,
    /// The name of a type that belongs to this overload alone.
    pub tag: Ident,
    pub(super) membership: SetMembership,
    pub(super) precedence: i8,
    /// The runtime's module, under the name that [`import_runtime`] gives it.
    pub(super) private: Ident,
}

/// A type and an expression of that type.
pub(super) struct TypedValue {
    pub ty: TokenStream,
    pub value: TokenStream,
}

/// The parts of an impl that depend on its associated type.
pub(super) struct AssociatedType {
    /// One more generic parameter for the impl, with a comma after it.
    pub extra_param: Option<TokenStream>,
    pub where_clause: WhereClause,
    pub ty: TokenStream,
    /// The body of the function that returns `ty`.
    pub value: TokenStream,
}

impl<'a> ImplBuilder<'a> {
    pub fn new(
        signature: StandaloneSignature<'a>,
        membership: SetMembership,
        tag: Ident,
        precedence: i8,
    ) -> Self {
        Self { signature, tag, membership, precedence, private: format_ident!("{RUNTIME_ALIAS}") }
    }

    /// The overload's `&self`, if a selector may hand it `&mut self` instead.
    pub(super) fn receiver_to_reborrow(&self) -> Option<&syn::TypeReference> {
        let Some(Type::Reference(reference)) = &self.signature.receiver else { return None };
        let is_shared = reference.mutability.is_none();
        (is_shared && self.membership.set_has_mut_receiver).then_some(reference)
    }

    /// The generics of the tag. rustc refuses an impl with a generic that its header does not
    /// constrain, so the tag has all that the header's other types may leave open.
    pub fn tag_params(&self) -> Vec<&GenericParam> {
        // A lifetime that was elided stands in the type of its parameter, unless that type has become
        // a projection or a generic.
        let needs_all = self.signature.reveals_lifetimes || self.receiver_to_reborrow().is_some();
        let was_elided = |param: &GenericParam| match param {
            GenericParam::Lifetime(param) => param.lifetime.ident.to_string().starts_with("__"),
            _ => false,
        };
        let params = self.signature.generics.params.iter();
        params.filter(|param| needs_all || !was_elided(param)).collect()
    }

    pub(super) fn tag_type(&self) -> TokenStream {
        let tag = &self.tag;
        let arguments = as_arguments(self.tag_params().into_iter());
        quote!(#tag<#arguments>)
    }

    pub fn declare_tag(&self) -> TokenStream {
        phantom_type(&self.helper_vis(), &self.tag, &self.tag_params())
    }

    /// The visibility of the tag and its like. A call infers them, so whoever sees the set must too.
    pub(super) fn helper_vis(&self) -> TokenStream {
        self.membership.set_vis.clone().unwrap_or_else(|| quote!(pub))
    }

    /// The overload's generics for the header of an impl, each with a comma after it.
    pub(super) fn generic_params(&self) -> TokenStream {
        in_header(self.signature.generics.params.iter())
    }

    /// The type of `self`. An associated function has a marker of its owner, and a free one `()`.
    pub(super) fn receiver_type(&self) -> TokenStream {
        if let Some(receiver) = &self.signature.receiver {
            return receiver.to_token_stream();
        }
        let Some(owner) = self.signature.owner else { return quote!(()) };
        let owner = &owner.ty;
        quote!(::core::marker::PhantomData<#owner>)
    }

    /// Makes `ty` an associated type. rustc refuses a private type there if the impl's header is all
    /// public, but accepts it in a bound. So a result that may be private goes through
    /// `Private: Same<Type = __Result>`, and `value` through the runtime's function `identity`.
    pub(super) fn associated_type(
        &self,
        TypedValue { ty, value }: TypedValue,
        identity: TokenStream,
    ) -> AssociatedType {
        let mut where_clause = self.signature.generics.clone().make_where_clause().clone();
        if !self.result_may_be_private() {
            return AssociatedType { extra_param: None, where_clause, ty, value };
        }
        let private = &self.private;
        where_clause.predicates.push(parse_quote!(#ty: #private::Same<Type = __Result>));
        AssociatedType {
            extra_param: Some(quote!(__Result,)),
            where_clause,
            ty: quote!(__Result),
            value: quote!(#private::#identity(#value)),
        }
    }

    /// Whether the result may be less visible than the set.
    fn result_may_be_private(&self) -> bool {
        let own_vis = &self.signature.callable.function.vis;
        let set_vis = self.membership.set_vis.as_ref();
        let is_as_visible_as_set = matches!(own_vis, Visibility::Public(_))
            || self.signature.owner.is_some_and(|owner| owner.is_public_trait)
            || set_vis.is_some_and(|set_vis| display(set_vis) == display(own_vis));
        if is_as_visible_as_set {
            return false;
        }
        match &self.signature.result_kind {
            ResultKind::Named(ty) => !guesses::is_built_in(ty),
            ResultKind::Future(_) | ResultKind::Iterator(_) => true,
            ResultKind::Opaque => false,
        }
    }
}

/// `impl HEADER { MEMBERS }`, with spans that make rustc's errors show it at `sig`.
pub fn impl_at_signature(
    sig: &Signature,
    header: &TokenStream,
    members: &TokenStream,
) -> TokenStream {
    let keyword = syn::Token![impl](sig.fn_token.span);
    quote_spanned!(sig.paren_token.span.join()=> #keyword #header { #members })
}
