//! The impls that a plain call chooses among.

use super::header::{Associated, Impls, implementation};
use crate::calls::{private, tail_length};
use crate::model::{Context, names};
use crate::overload::analysis::borrowed_forms;
use crate::syntax::generics::{in_header, name_of};
use crate::syntax::spans::relocate;
use crate::syntax::tokens::mentions;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Signature, Type, parse_quote};

/// About the most impls that an overload gets for the forms of its strings and slices.
const MAX_IMPLS: usize = 32;

impl Impls<'_> {
    /// What tells the impl for `arity` arguments from those of generic rivals, and names the
    /// generics that the arguments leave open. Concrete overloads share `()`, so duplicates conflict.
    fn rest(&self, arguments: &[Type], outcome: &TokenStream) -> TokenStream {
        let (overload, this) = (&self.overload, self.this_type());
        let fixed = quote!(#this #(#arguments)*);
        let own = overload.callable.function.generic_arguments();
        let is_generic = !overload.generics_of_params().is_empty() || !own.is_empty();
        // To coherence, a type with a revealed lifetime could be any other.
        let is_apart = is_generic || self.precedence != 0 || overload.reveals;
        let tag = is_apart.then(|| self.tag_type()).into_iter();
        let lifetimes = overload.generics.lifetimes().map(|param| &param.lifetime).filter(|it| {
            let name = it.ident.to_string();
            mentions(outcome, &name) && !mentions(&fixed, &name)
        });
        let implied = if is_generic { overload.implied_by_result() } else { Vec::new() };
        let parts: Vec<_> = tag.chain(implied).chain(lifetimes.map(|it| quote!(&#it ()))).collect();
        quote!((#(#parts,)*))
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
        let args = names::numbered("arg", arity);
        let types: Vec<Type> =
            (0..arity).map(|at| callable.argument_type(&overload.params, at).clone()).collect();
        let (outcome, value) = self.outcome(context, callable.fill_typed(&args, &overload.params));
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
                fn call(#this: #this_type, #(#args: #types),*) -> #outcome { #value }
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
            if let Some((generic, owners)) =
                forms.by_traits(private, &types, self.membership.may_be_foreign)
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

/// The generic of a plain function that inference leaves open where several overloads fit. rustc
/// prints its name, which is all that can be added to that error.
pub fn undecided() -> Ident {
    format_ident!("IfSeveralOverloadsFit_UseTheCallMacro")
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
            [#header] { #members }
        }
    }
}
