//! What an impl hands back: the result, or the arguments of a call whose result has no name.

use super::header::{Associated, Impls};
use crate::calls::{ParamNeed, nameable};
use crate::model::{Context, names};
use crate::overload::analysis::result::Output;
use crate::overload::analysis::standalone::Standalone;
use crate::syntax::generics::{as_arguments, marker};
use crate::syntax::spans::generated;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

impl Impls<'_> {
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
    pub(super) fn declare_deferred(&self, context: &Context) -> TokenStream {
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
            ParamNeed::Default(_) => quote!(::core::option::Option<#ty>),
            _ => ty.to_token_stream(),
        });
        let fields: Vec<_> = this.iter().map(ToTokens::to_token_stream).chain(params).collect();
        let names = field_names(fields.len());
        let mut values = names.iter().map(|name| quote!(self.#name));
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
            #vis struct #name<#params #set> #where_clause {
                #(#names: #fields,)*
                _generics: ::core::marker::PhantomData<fn() -> (#(#markers,)* #set)>,
            }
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
            self.associated(nameable(context, item), cast, call);
        let sends = self.overload.promises_send().then(|| {
            quote! {
                impl<#params #param> #private::StartSendFuture for #ty #where_clause {
                    #[inline]
                    fn start_as_send(self) -> impl ::core::#bound + ::core::marker::Send { #value }
                }
            }
        });
        quote! {
            #declaration
            impl<#params #param> #private::#start for #ty #where_clause {
                type Item = #item;
                #[inline]
                fn start(self) -> impl ::core::#bound { #value }
            }
            #sends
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
    pub(super) fn lints(&self) -> Option<(TokenStream, TokenStream)> {
        let (callable, private) = (self.overload.callable, &self.private);
        let has_any = callable.is_unsafe()
            || callable.has_attribute("must_use")
            || callable.has_attribute("deprecated");
        if !has_any || matches!(self.overload.output, Output::Opaque) {
            return None;
        }
        let module = format_ident!("{}", self.tag.to_string().to_lowercase());
        let (name, head, result) = (
            generated(callable.name()),
            self.head_of_call(&[]),
            finished(&format_ident!("O"), quote!()),
        );
        let declaration = quote! {
            mod #module { pub struct #name<O>(pub O); }
            impl<O: #private::Outcome> #module::#name<O> {
                #head -> #result { #private::finish(self.0) }
            }
            impl<O: #private::Outcome> #private::HoldsOutcome for #module::#name<O> {
                type Outcome = O;
                #[inline]
                fn outcome(self) -> O { self.0 }
            }
        };
        Some((quote!(#module::#name), declaration))
    }

    /// The type and the value of the outcome of a call.
    pub(super) fn outcome(
        &self,
        context: &Context,
        values: Vec<TokenStream>,
    ) -> (TokenStream, TokenStream) {
        let (private, this) = (&self.private, names::local("this"));
        let this = self.overload.this.as_ref().map(|_| this.into_token_stream());
        if let Output::Named(ty) = &self.overload.output {
            let call = self.overload.callable.call(&self.membership.scope, this, values);
            let value =
                if types::is_never(ty) { call } else { quote!(#private::Returns::new(#call)) };
            let ty = nameable(context, ty);
            return (quote!(#private::Returns<#ty>), value);
        }
        let (name, ty) = self.deferred();
        let values: Vec<TokenStream> = this.into_iter().chain(values).collect();
        let fields = field_names(values.len());
        let value = quote!(#name { #(#fields: #values,)* _generics: ::core::marker::PhantomData });
        let wrapper = match self.overload.output {
            Output::Future(_) => quote!(#private::Awaits),
            Output::Iterator(_) => quote!(#private::Iterates),
            _ => return (ty, value),
        };
        (quote!(#wrapper<#ty>), quote!(#wrapper(#value)))
    }
}

/// The fields that hold the arguments of a deferred call. `dead_code` passes over such names.
fn field_names(count: usize) -> Vec<Ident> {
    (0..count).map(|position| format_ident!("_argument{position}")).collect()
}

/// The result of the runtime's `finish`, whose future has the `more` bounds.
pub fn finished(outcome: &Ident, more: TokenStream) -> TokenStream {
    quote! {
        #outcome::Value<
            impl ::core::future::Future<Output = #outcome::Item> #more,
            impl ::core::iter::Iterator<Item = #outcome::Item>,
        >
    }
}
