//! The impls that `call!` chooses among.

use super::header::{Associated, Impls, implementation};
use crate::calls::entry_points::turbofish_marker;
use crate::calls::slots::{Labels, Slots};
use crate::calls::tail_length;
use crate::model::{Context, names};
use crate::overload::analysis::ranking::{Unsizing, Way};
use crate::overload::analysis::result::Output;
use crate::syntax::generics::name_of;
use crate::syntax::spans::relocate;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::{Type, parse_quote};

impl Impls<'_> {
    /// All that `call!` needs of the overload, but for its tag.
    pub fn for_call_macro(&self, context: &Context, labels: &mut Labels) -> TokenStream {
        let (overload, private, tag) = (&self.overload, &self.private, self.tag_type());
        let list = names::local("slots");
        let (Slots { ty: slots, values }, mut items) = self.slots(&list, labels);
        let (mut outcome, mut value) = self.outcome(context, values);
        items.extend(self.declare_deferred(context));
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
                (quote!(__This), Some(quote!(__This: #private::AsShared<#lifetime, #elem>,)));
            value = quote!(let #this = #private::AsShared::as_shared(#this); #value);
            where_clause.predicates.push(parse_quote!(#elem: #lifetime));
        }
        let ((index, shared), rank) = (overload.index(), overload.rank(private, self.precedence));

        let turbofish = turbofish_marker(context, &overload.callable.explicit_generics());
        // rustc tests the bounds in order, and those of the overload need what the test infers.
        let params = overload.generics.params.iter();
        let (lifetimes, others): (Vec<_>, Vec<_>) = params.partition(|it| name_of(it).is_none());
        let sig = &overload.callable.function.sig;
        let done = (!others.is_empty()).then(|| quote!(, Done = ()));
        let set = relocate(&self.membership.set, sig.paren_token.span.join());
        let header = quote! {
            <#(#lifetimes,)* __Test: #private::Passes<#slots #done>, #(#others,)* #param #lender #(#shared,)* __Shown>
            #private::Overload<#tag, #this_type, #slots, #private::Facts<#turbofish, #index, #rank>, __Test, __Shown>
            for #set #where_clause
        };
        let members = quote! {
            type Output = #outcome;
            #[inline]
            fn call(#this: #this_type, #list: #slots) -> #outcome { #value }
        };
        let implementation = implementation(sig, &header, &members);
        items.extend(quote!(#[doc(hidden)] #implementation));
        items.extend((0..overload.params.len()).filter_map(|position| self.unsizes(position)));
        items
    }

    /// The overload's slots, which the variable `list` holds, and the alias that stands for their type.
    /// An impl names that three times, and rustc checks each literal key as a constant of its own.
    fn slots(&self, list: &Ident, labels: &mut Labels) -> (Slots, TokenStream) {
        let (overload, private) = (&self.overload, &self.private);
        let (positions, tag) = (0..overload.params.len(), format_ident!("__Tag"));
        let names: Vec<_> = positions.clone().map(|at| format_ident!("__T{at}")).collect();
        let types = positions.clone().map(|at| overload.item_type(&overload.params, at));
        let ways: Vec<Way> = positions.map(|at| overload.way(at)).collect();
        let (mut params, mut arguments) = (quote!(#(#names,)*), quote!(#(#types,)*));
        if ways.iter().any(|way| matches!(way, Way::Object(..))) {
            params.extend(quote!(#tag,));
            arguments.extend([self.tag_type(), quote!(,)]);
        }
        if overload.callable.tail().is_some() {
            let length = tail_length();
            params.extend(quote!(const #length: ::core::primitive::usize));
            arguments.extend(quote!(#length));
        }
        let ways = ways.iter().enumerate().map(|(at, way)| way.to_type(private, &tag, at));
        let Slots { ty, values } =
            Slots::new(private, overload.callable, names.iter().zip(ways), quote!(#list), labels);
        let alias = format_ident!("{}Slots", self.tag);
        (Slots { ty: quote!(#alias<#arguments>), values }, quote!(type #alias<#params> = #ty;))
    }

    fn unsizes(&self, position: usize) -> Option<TokenStream> {
        let private = &self.private;
        let Unsizing { bounds, from, to, needs_std } = self.overload.unsizing(private, position)?;
        let (tag, params) = (self.tag_type(), self.params());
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
