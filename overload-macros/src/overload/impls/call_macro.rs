//! The impls that `call!` chooses among.

use super::header::{Associated, Impls, implementation};
use crate::calls::entry_points::turbofish_marker;
use crate::calls::relocate;
use crate::calls::slots::{Labels, Slots};
use crate::model::{Context, names, types};
use crate::overload::generics::{in_header, name_of};
use crate::overload::ranking::Unsizing;
use crate::overload::result::Output;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Type, parse_quote};

impl Impls<'_> {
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
}
