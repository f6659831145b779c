//! A struct that holds the arguments of a call whose result no associated type can name.
//!
//! The impl returns this struct, and the overload runs later, in a method that can return `impl Trait`:
//!
//! ```text
//! async fn fetch(id: u32) -> Page
//! // gets
//! struct __OverloadCall { _argument0: u32, _generics: PhantomData<..> }
//! impl StartFuture for __OverloadCall {
//!     type Item = Page;
//!     fn start(self) -> impl Future<Output = Page> { Holder::fetch(self._argument0) }
//! }
//! ```
//!
//! The struct is generic in each lifetime on its own, or rustc could not prove the future `Send`.
//!
//! Trusted: the inherent `call` of an opaque result must be `unsafe` if the overload is.

use super::builder::{AssociatedType, ImplBuilder, TypedValue};
use crate::calls::{ParamNeed, nameable};
use crate::model::Context;
use crate::overload::analysis::result::ResultKind;
use crate::syntax::generics::{as_arguments, marker};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::Type;

/// How the runtime starts a deferred call that gives a future or an iterator.
struct StartTrait<'a> {
    name: TokenStream,
    /// The runtime's identity function for such a result.
    identity: TokenStream,
    /// The bound of the result, after `::core::`.
    bound: TokenStream,
    item: &'a Type,
}

impl ImplBuilder<'_> {
    /// The struct, filled with `values`: the receiver, and then one for each parameter.
    pub(super) fn deferred_call(&self, values: &[TokenStream]) -> TypedValue {
        let name = self.deferred_name();
        let fields = field_names(values.len());
        let value = quote!(#name { #(#fields: #values,)* _generics: ::core::marker::PhantomData });
        TypedValue { ty: self.deferred_type(), value }
    }

    /// The struct and the impl that starts the call. Nothing, if the result has a name.
    pub(super) fn declare_deferred_call(&self, context: &Context) -> TokenStream {
        let start_impl = match &self.signature.result_kind {
            ResultKind::Named(_) => return TokenStream::new(),
            ResultKind::Future(item) => {
                let start = StartTrait {
                    name: quote!(StartFuture),
                    identity: quote!(same_future),
                    bound: quote!(future::Future<Output = Self::Item>),
                    item,
                };
                self.start_impl(context, start)
            }
            ResultKind::Iterator(item) => {
                let start = StartTrait {
                    name: quote!(StartIterator),
                    identity: quote!(same_iterator),
                    bound: quote!(iter::Iterator<Item = Self::Item>),
                    item,
                };
                self.start_impl(context, start)
            }
            ResultKind::Opaque => self.inherent_call_impl(),
        };
        let declaration = self.deferred_struct();
        quote!(#declaration #start_impl)
    }

    /// The head of the method that ends a `call!`, with what the overload asks of its callers.
    pub(super) fn call_method_head(&self, more_attributes: &[&str]) -> TokenStream {
        let callable = self.signature.callable;
        let attrs = callable.interface(&[&["must_use", "deprecated"], more_attributes].concat());
        let safety = callable.is_unsafe().then(|| quote!(unsafe));
        quote!(#(#attrs)* #[inline] pub #safety fn call(self))
    }

    fn deferred_name(&self) -> Ident {
        format_ident!("{}Call", self.tag)
    }

    fn deferred_type(&self) -> TokenStream {
        let name = self.deferred_name();
        let arguments = as_arguments(self.signature.generics.params.iter());
        let set = self.takes_set_as_argument().then_some(&self.membership.set);
        quote!(#name<#arguments #set>)
    }

    /// The struct of a joined overload is `pub`, as the set's visibility is not known. With the set
    /// among its arguments, its type is still no more visible than the set.
    fn takes_set_as_argument(&self) -> bool {
        self.membership.is_joined() && !matches!(self.signature.result_kind, ResultKind::Opaque)
    }

    fn deferred_struct(&self) -> TokenStream {
        let signature = &self.signature;
        let mut field_types = Vec::new();
        if let Some(receiver) = &signature.receiver {
            field_types.push(receiver.to_token_stream());
        }
        for (ty, need) in signature.params.iter().zip(&signature.callable.needs) {
            field_types.push(match need {
                ParamNeed::Default(_) => quote!(::core::option::Option<#ty>),
                _ => ty.to_token_stream(),
            });
        }
        let fields = field_names(field_types.len());

        let vis = self.helper_vis();
        let name = self.deferred_name();
        let params = self.generic_params();
        let set = self.takes_set_as_argument().then(|| quote!(__Set));
        let where_clause = &signature.generics.where_clause;
        let markers = signature.generics.params.iter().filter_map(marker);
        let markers = markers.chain(signature.types_with_implied_bounds());
        quote! {
            #vis struct #name<#params #set> #where_clause {
                #(#fields: #field_types,)*
                _generics: ::core::marker::PhantomData<fn() -> (#(#markers,)* #set)>,
            }
        }
    }

    /// The call of the overload with the fields of `self`.
    fn call_with_fields(&self) -> TokenStream {
        let signature = &self.signature;
        let has_receiver = signature.receiver.is_some();
        let fields = field_names(usize::from(has_receiver) + signature.params.len());
        let mut values = fields.iter().map(|field| quote!(self.#field));
        let receiver = if has_receiver { values.next() } else { None };
        signature.callable.call(&self.membership.scope, receiver, values)
    }

    fn start_impl(&self, context: &Context, start: StartTrait) -> TokenStream {
        let StartTrait { name, identity, bound, item } = start;
        let call = TypedValue { ty: nameable(context, item), value: self.call_with_fields() };
        let AssociatedType { extra_param, where_clause, ty: item, value } =
            self.associated_type(call, identity);
        let private = &self.private;
        let params = self.generic_params();
        let ty = self.deferred_type();
        let send_impl = self.signature.promises_send().then(|| {
            quote! {
                impl<#params #extra_param> #private::StartSendFuture for #ty #where_clause {
                    #[inline]
                    fn start_as_send(self) -> impl ::core::#bound + ::core::marker::Send { #value }
                }
            }
        });
        quote! {
            impl<#params #extra_param> #private::#name for #ty #where_clause {
                type Item = #item;
                #[inline]
                fn start(self) -> impl ::core::#bound { #value }
            }
            #send_impl
        }
    }

    /// No trait of the runtime knows the bounds of an opaque result, so an inherent method repeats them.
    fn inherent_call_impl(&self) -> TokenStream {
        let mut result = self.signature.result.to_token_stream();
        if self.signature.callable.function.is_async() {
            result = quote!(impl ::core::future::Future<Output = #result>);
        }
        let params = self.generic_params();
        let ty = self.deferred_type();
        let where_clause = &self.signature.generics.where_clause;
        let head = self.call_method_head(&["track_caller"]);
        let call = self.call_with_fields();
        quote!(impl<#params> #ty #where_clause { #head -> #result { #call } })
    }
}

/// The names start with an underscore, or `dead_code` would warn where an overload is never called.
fn field_names(count: usize) -> Vec<Ident> {
    (0..count).map(|position| format_ident!("_argument{position}")).collect()
}
