//! The impls that a plain call chooses among: one for each combination of forms of the arguments.
//!
//! ```text
//! fn greet(name: &str, times: u8)
//! // gets
//! impl<'a> Takes2<&'a str, u8, DISTINCTION, ()> for greet { .. }
//! impl<'a> Takes2<&'a String, u8, DISTINCTION, ()> for greet { .. }
//! ```
//!
//! Trusted: the impl's `call` is safe, so the impl of an `unsafe` overload must have the bound
//! `UnsafeSet`. Without it, a safe selector could reach that overload.

use super::builder::{AssociatedType, ImplBuilder, impl_at_signature};
use crate::calls::{private, tail_length};
use crate::model::{Context, names};
use crate::overload::analysis::borrowed_forms::{self, GenericForms};
use crate::syntax::generics::{in_header, name_of};
use crate::syntax::spans::relocate;
use crate::syntax::tokens::mentions;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Signature, Token, Type, TypeReference, parse_quote};

/// About the most impls that an overload gets for the forms of its strings and slices.
const MAX_IMPLS: usize = 32;

/// However many numbers of arguments share [`MAX_IMPLS`], each has room for the forms of one slice.
const MIN_IMPLS_PER_ARITY: usize = 3;

/// What the impls of one overload for one number of arguments have in common.
struct TakesImpl {
    /// `Takes2`, or its like, with its path.
    trait_path: TokenStream,
    generic_params: TokenStream,
    set: TokenStream,
    receiver_type: TokenStream,
    arguments: Vec<Ident>,
    outcome: AssociatedType,
}

impl TakesImpl {
    /// What stands between `impl` and the braces.
    fn header(
        &self,
        more_params: TokenStream,
        types: &[TokenStream],
        distinction: &TokenStream,
    ) -> TokenStream {
        let Self { trait_path, generic_params, set, receiver_type, .. } = self;
        let AssociatedType { extra_param, where_clause, .. } = &self.outcome;
        quote! {
            <#generic_params #extra_param #more_params>
            #trait_path<#(#types,)* #distinction, #receiver_type> for #set #where_clause
        }
    }

    fn members(&self, types: &[TokenStream]) -> TokenStream {
        let Self { receiver_type, arguments, .. } = self;
        let AssociatedType { ty: outcome, value, .. } = &self.outcome;
        let this = names::local("this");
        quote! {
            type Output = #outcome;
            #[inline]
            fn call(#this: #receiver_type, #(#arguments: #types),*) -> #outcome { #value }
        }
    }
}

impl ImplBuilder<'_> {
    /// The impls for plain calls with `arity` arguments. `mutability` is that of the selector's borrowed
    /// `self`. `gets_other_forms` says whether the argument at a position has an impl for each form.
    pub fn for_plain_call(
        &self,
        context: &Context,
        arity: usize,
        mutability: Option<Token![mut]>,
        gets_other_forms: &dyn Fn(usize) -> bool,
    ) -> TokenStream {
        let private = &self.private;
        let callable = self.signature.callable;
        let sig = &callable.function.sig;
        let params = &self.signature.params;
        let declared: Vec<Type> =
            (0..arity).map(|position| callable.argument_type(params, position).clone()).collect();

        let arguments = names::numbered("arg", arity);
        let outcome = self.outcome(context, callable.fill_typed(&arguments, params));
        let distinction = self.distinction(&declared, &outcome.ty);
        let outcome = self.associated_type(outcome, quote!(Same::value));
        let takes = self.takes_impl(arguments, mutability, outcome);

        let limit = (MAX_IMPLS / callable.arities().len().max(1)).max(MIN_IMPLS_PER_ARITY);
        let combinations =
            borrowed_forms::combinations(private, &declared, limit, gets_other_forms);
        let mut impls = TokenStream::new();
        let mut impls_without_std = TokenStream::new();
        for (index, forms) in combinations.iter().enumerate() {
            let lengths = &forms.length_params;
            let header = takes.header(quote!(#(#lengths),*), &forms.types, &distinction);
            let members = takes.members(&forms.types);
            // Only rustc can find that a joined overload repeats another.
            if self.membership.is_joined() && index == 0 {
                impls.extend(impl_with_advice_on_overlap(context, sig, &header, &members));
            } else {
                impls.extend(impl_at_signature(sig, &header, &members));
            }

            let generic_forms =
                forms.without_std(private, &declared, self.membership.set_may_be_foreign);
            if let Some(GenericForms { types, params }) = generic_forms {
                // This impl is generic, and would overlap others but for the tag and the index.
                let tag = self.tag_type();
                let distinction = quote!((#tag, [(); #index], #distinction, #(#declared),*));
                let header = takes.header(quote!(#params #(#lengths),*), &types, &distinction);
                impls_without_std.extend(impl_at_signature(sig, &header, &takes.members(&types)));
            }
        }
        if !impls_without_std.is_empty() {
            impls.extend(quote!(#private::if_std! { {} { #impls_without_std } }));
        }
        match callable.fix_tail_length(arity) {
            Some(length) => quote!(const _: () = { #length #impls };),
            None => impls,
        }
    }

    fn takes_impl(
        &self,
        arguments: Vec<Ident>,
        mutability: Option<Token![mut]>,
        mut outcome: AssociatedType,
    ) -> TakesImpl {
        let private = &self.private;
        let callable = self.signature.callable;
        let set = &self.membership.set;
        if callable.is_unsafe() {
            let bound = parse_quote!(for<'__set> #set: #private::UnsafeSet<'__set>);
            outcome.where_clause.predicates.push(bound);
        }
        let receiver_type = match self.signature.receiver.clone() {
            Some(Type::Reference(own)) => TypeReference { mutability, ..own }.into_token_stream(),
            _ => self.receiver_type(),
        };
        // The number of arguments is known, so the length of a variadic tail is a constant here.
        let length = tail_length();
        let generics = self.signature.generics.params.iter();
        let generic_params = in_header(generics.filter(|param| name_of(param) != Some(&length)));
        let trait_name = format_ident!("Takes{}", arguments.len());
        TakesImpl {
            trait_path: quote!(#private::#trait_name),
            generic_params,
            set: relocate(set, callable.function.sig.paren_token.span.join()),
            receiver_type,
            arguments,
            outcome,
        }
    }

    /// The argument of `TakesN` that a call leaves to inference. It keeps the impl of a generic overload
    /// from overlapping others, and names the generics that `arguments` leave unconstrained. Concrete
    /// overloads all have `()`, so that rustc refuses duplicates.
    fn distinction(&self, arguments: &[Type], outcome: &TokenStream) -> TokenStream {
        let signature = &self.signature;
        let is_generic = !signature.generics_of_params().is_empty()
            || !signature.callable.function.generic_arguments().is_empty();
        let mut parts = Vec::new();
        // To rustc's check for overlap, a type with a revealed lifetime could be any other.
        if is_generic || self.precedence != 0 || signature.reveals_lifetimes {
            parts.push(self.tag_type());
        }
        if is_generic {
            parts.extend(signature.types_with_implied_bounds());
        }
        let receiver_type = self.receiver_type();
        let inputs = quote!(#receiver_type #(#arguments)*);
        for param in signature.generics.lifetimes() {
            let lifetime = &param.lifetime;
            let name = lifetime.ident.to_string();
            if mentions(outcome, &name) && !mentions(&inputs, &name) {
                parts.push(quote!(&#lifetime ()));
            }
        }
        quote!((#(#parts,)*))
    }
}

/// Lets plain calls reach the `unsafe` overloads of `set`. Only for a set whose selector is `unsafe`.
pub fn unsafe_set_impl(
    context: &Context,
    set: &impl ToTokens,
    params: &TokenStream,
) -> TokenStream {
    let private = private(context);
    quote!(impl<#params> #private::UnsafeSet<'_> for #set {})
}

/// As [`impl_at_signature`], but through a macro. Its name is all that can be added to rustc's E0119.
fn impl_with_advice_on_overlap(
    context: &Context,
    sig: &Signature,
    header: &TokenStream,
    members: &TokenStream,
) -> TokenStream {
    let runtime = relocate(&context.runtime, sig.fn_token.span);
    quote_spanned! {sig.paren_token.span.join()=>
        #runtime::__two_overloads_must_differ_in_their_types_or_their_precedence! {
            [#header] { #members }
        }
    }
}
