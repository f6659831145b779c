//! What all impls of one overload share: its tag, its generics, and the privacy of its result.

use crate::calls::private;
use crate::model::Context;
use crate::overload::analysis::result::Output;
use crate::overload::analysis::standalone::Standalone;
use crate::syntax::generics::{as_arguments, in_header, phantom_type};
use crate::syntax::guesses::PRIMITIVE;
use crate::syntax::print::display;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{GenericParam, Signature, Type, Visibility, WhereClause, parse_quote};

const PRIVATE: &str = "__runtime";

/// What the impls need in their scope. They name the runtime often, and a short path compiles faster.
pub fn import(context: &Context) -> TokenStream {
    let (private, name) = (private(context), format_ident!("{PRIVATE}"));
    quote!(use #private as #name;)
}

/// How an overload belongs to its set.
#[derive(Clone)]
pub struct Membership {
    /// The type that implements the runtime's traits.
    pub set: TokenStream,
    /// Whether the set may be another crate's.
    pub may_be_foreign: bool,
    /// The set's visibility, unless the set was opened elsewhere.
    pub vis: Option<TokenStream>,
    /// What goes before the name of the callee.
    pub scope: TokenStream,
    /// Whether a `&self` overload must also take the `&mut self` of an entry point.
    pub lends: bool,
}

pub struct Impls<'a> {
    pub overload: Standalone<'a>,
    pub(super) membership: Membership,
    /// The runtime's module, under the name that [`import`] gives it.
    pub(super) private: Ident,
    /// The name of a type that belongs to this overload alone.
    pub tag: Ident,
    pub(super) precedence: i8,
}

/// The parts of an impl that concern its associated type.
pub(super) struct Associated {
    /// One more generic parameter, or none.
    pub(super) param: Option<TokenStream>,
    pub(super) where_clause: WhereClause,
    pub(super) ty: TokenStream,
    /// The body of its function.
    pub(super) value: TokenStream,
}

impl<'a> Impls<'a> {
    pub fn new(
        overload: Standalone<'a>,
        mut membership: Membership,
        tag: Ident,
        precedence: i8,
    ) -> Self {
        membership.lends &=
            matches!(&overload.this, Some(Type::Reference(it)) if it.mutability.is_none());
        Self { overload, membership, private: format_ident!("{PRIVATE}"), tag, precedence }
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

    pub(super) fn tag_type(&self) -> TokenStream {
        let (tag, arguments) = (&self.tag, as_arguments(self.tag_params().into_iter()));
        quote!(#tag<#arguments>)
    }

    pub(super) fn vis(&self) -> TokenStream {
        // A call infers these types, so whoever sees the set must see them too.
        self.membership.vis.clone().unwrap_or_else(|| quote!(pub))
    }

    pub fn declare_tag(&self) -> TokenStream {
        phantom_type(&self.vis(), &self.tag, &self.tag_params())
    }

    pub(super) fn params(&self) -> TokenStream {
        in_header(self.overload.generics.params.iter())
    }

    /// Whether the result may be less visible than the set.
    fn hides_result(&self) -> bool {
        let own = &self.overload.callable.function.vis;
        let is_as_visible = matches!(own, Visibility::Public(_))
            || self.overload.owner.is_some_and(|owner| owner.is_public_trait)
            || self.membership.vis.as_ref().is_some_and(|vis| display(vis) == display(own));
        let is_builtin = |ty: &Type| {
            let text = display(ty);
            ["()", "!"].iter().chain(&PRIMITIVE).any(|name| *name == text)
        };
        !is_as_visible
            && match &self.overload.output {
                Output::Named(ty) => !is_builtin(ty),
                Output::Future(_) | Output::Iterator(_) => true,
                Output::Opaque => false,
            }
    }

    /// `ty` as an associated type. `cast` names the runtime's identity function for `value`.
    pub(super) fn associated(
        &self,
        ty: TokenStream,
        cast: TokenStream,
        value: TokenStream,
    ) -> Associated {
        let mut where_clause = self.overload.generics.clone().make_where_clause().clone();
        if !self.hides_result() {
            return Associated { param: None, where_clause, ty, value };
        }
        let private = &self.private;
        where_clause.predicates.push(parse_quote!(#ty: #private::Same<Type = __Result>));
        let value = quote!(#private::#cast(#value));
        Associated { param: Some(quote!(__Result,)), where_clause, value, ty: quote!(__Result) }
    }

    /// The type of `self`; without one, a marker of the owner; for a free function, `()`.
    pub(super) fn this_type(&self) -> TokenStream {
        match (&self.overload.this, self.overload.owner.map(|owner| &owner.ty)) {
            (Some(this), _) => this.to_token_stream(),
            (None, Some(owner)) => quote!(::core::marker::PhantomData<#owner>),
            (None, None) => quote!(()),
        }
    }
}

/// An impl that rustc shows at `sig`.
pub fn implementation(sig: &Signature, header: &TokenStream, members: &TokenStream) -> TokenStream {
    let keyword = syn::Token![impl](sig.fn_token.span);
    quote_spanned!(sig.paren_token.span.join()=> #keyword #header { #members })
}
