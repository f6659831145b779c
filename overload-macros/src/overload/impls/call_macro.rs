//! The impl that `call!` chooses among, one for each overload.
//!
//! ```text
//! fn pad(text: &str, #[default(8)] width: usize) -> String
//! // gets
//! type __OverloadSlots<T0, T1> =
//!     (Slot<KEY, Required<text, Concrete, T0>>, (Slot<KEY, Optional<..>>, ()));
//! impl<'a, __Test: Passes<SLOTS>, __Shown>
//!     Overload<(fn(&'a str, usize), Tag), (), SLOTS, Facts<..>, __Test, __Shown> for pad
//! {
//!     type Output = Returns<String>;
//!     fn call(this: (), slots: SLOTS) -> Returns<String> { .. }
//! }
//! impl TakesKeywords<(text, width), Tag> for pad {}
//! ```
//!
//! Trusted: the impl's `call` is safe, so the outcome must go through `lint_wrapper`.

use super::builder::{AssociatedType, ImplBuilder, TypedValue, impl_at_signature};
use super::outcome::LintWrapper;
use crate::calls::entry_points::turbofish_marker;
use crate::calls::slots::{Labels, Slots};
use crate::calls::tail_length;
use crate::model::{Context, names};
use crate::overload::analysis::index::OverloadIndex;
use crate::overload::analysis::param_style::{ParamStyle, Pointer};
use crate::overload::analysis::result::ResultKind;
use crate::syntax::generics::{as_arguments, in_header, name_of, unbounded};
use crate::syntax::spans::relocate;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{TypeParamBound, TypeReference, parse_quote};

impl ImplBuilder<'_> {
    /// All that `call!` needs of the overload, but for its tag.
    pub fn for_call_macro(&self, context: &Context, labels: &mut Labels) -> TokenStream {
        let slots_variable = names::local("slots");
        let (slots, mut items) = self.slots_and_alias(&slots_variable, labels);
        items.extend(self.declare_deferred_call(context));

        let mut outcome = self.outcome(context, slots.values);
        if let Some(LintWrapper { path, declaration }) = self.lint_wrapper() {
            let TypedValue { ty, mut value } = outcome;
            let result_kind = &self.signature.result_kind;
            if !matches!(result_kind, ResultKind::Named(result) if types::is_never(result)) {
                value = quote!(#path(#value));
            }
            outcome = TypedValue { ty: quote!(#path<#ty>), value };
            items.extend(declaration);
        }

        items.extend(self.overload_impl(context, &slots_variable, &slots.ty, outcome));
        items.extend(self.keywords_impl(labels));
        for position in 0..self.signature.params.len() {
            items.extend(self.unsizes_impl(position));
        }
        items
    }

    fn overload_impl(
        &self,
        context: &Context,
        slots_variable: &Ident,
        slots: &TokenStream,
        outcome: TypedValue,
    ) -> TokenStream {
        let signature = &self.signature;
        let private = &self.private;
        let AssociatedType { extra_param, mut where_clause, ty: outcome, mut value } =
            self.associated_type(outcome, quote!(Same::value));

        // One selector of the set may take `&self` and another `&mut self`, so the impl takes either.
        let this = names::local("this");
        let mut receiver_type = self.receiver_type();
        let mut receiver_param = None;
        if let Some(TypeReference { lifetime, elem, .. }) = self.receiver_to_reborrow() {
            receiver_type = quote!(__This);
            receiver_param = Some(quote!(__This: #private::AsShared<#lifetime, #elem>,));
            value = quote!(let #this = #private::AsShared::as_shared(#this); #value);
            where_clause.predicates.push(parse_quote!(#elem: #lifetime));
        }

        // rustc tests bounds in order, and those of the overload need what `__Test` infers. So that
        // comes first, and naming its `Done` makes rustc keep what it has inferred.
        let (lifetimes, generics): (Vec<_>, Vec<_>) =
            signature.generics.params.iter().partition(|param| name_of(param).is_none());
        let done = (!generics.is_empty()).then(|| quote!(, Done = ()));

        let (shown_tag, declaration) = self.tag_with_signature();
        let turbofish = turbofish_marker(context, &signature.callable.explicit_generics());
        let OverloadIndex { ty: index, open_generics } = signature.index();
        let rank = signature.rank(private, self.precedence);
        let sig = &signature.callable.function.sig;
        let set = relocate(&self.membership.set, sig.paren_token.span.join());
        let header = quote! {
            <
                #(#lifetimes,)* __Test: #private::Passes<#slots #done>, #(#generics,)*
                #extra_param #receiver_param #(#open_generics,)* __Shown
            >
            #private::Overload<
                #shown_tag, #receiver_type, #slots, #private::Facts<#turbofish, #index, #rank>,
                __Test, __Shown
            >
            for #set #where_clause
        };
        let members = quote! {
            type Output = #outcome;
            #[inline]
            fn call(#this: #receiver_type, #slots_variable: #slots) -> #outcome { #value }
        };
        let item = impl_at_signature(sig, &header, &members);
        quote!(#declaration #[doc(hidden)] #item)
    }

    /// The pair of the overload's signature and its tag, and the item that this needs. For another
    /// crate's set, the orphan rule wants a type of this crate in that place, which a tuple is not.
    fn tag_with_signature(&self) -> (TokenStream, Option<TokenStream>) {
        let tag = self.tag_type();
        let shown = self.shown_signature();
        if !self.membership.set_may_be_foreign {
            return (quote!((#shown, #tag)), None);
        }
        let pair = format_ident!("{}Pair", self.tag);
        let declaration = quote!(pub struct #pair<A, B>(::core::marker::PhantomData<(A, B)>););
        (quote!(#pair<#shown, #tag>), Some(declaration))
    }

    /// `fn(A, B)`, by which errors show the overload. A variadic parameter is a `[B]`.
    fn shown_signature(&self) -> TokenStream {
        let signature = &self.signature;
        let types = (0..signature.params.len()).map(|position| {
            let ty = signature.item_type(&signature.params, position);
            let is_variadic = signature.callable.tail() == Some(position);
            if is_variadic { quote!([#ty]) } else { quote!(#ty) }
        });
        quote!(fn(#(#types),*))
    }

    /// The impl by which the error for an unknown keyword shows the overload and its keywords.
    fn keywords_impl(&self, labels: &mut Labels) -> TokenStream {
        let private = &self.private;
        let callable = self.signature.callable;
        let sig = &callable.function.sig;
        let params = callable.function.params().enumerate();
        let params = params.filter(|(at, _)| callable.tail() != Some(*at)).map(|(_, param)| param);
        let keywords = labels.keywords(private, params);
        // A named lifetime would raise `single_use_lifetimes`.
        let (lifetimes, generics): (Vec<_>, Vec<_>) = self
            .tag_params()
            .into_iter()
            .map(unbounded)
            .partition(|param| name_of(param).is_none());
        let lifetimes = vec![quote!('_); lifetimes.len()];
        let arguments = as_arguments(generics.iter());
        let generics = in_header(generics.iter());
        let tag = &self.tag;
        let set = relocate(&self.membership.set, sig.paren_token.span.join());
        let header = quote! {
            <#generics> #private::TakesKeywords<#keywords, #tag<#(#lifetimes,)* #arguments>> for #set
        };
        let item = impl_at_signature(sig, &header, &TokenStream::new());
        quote!(#[doc(hidden)] #item)
    }

    /// The overload's slots, which `variable` holds, and the alias that stands for their type. The impl
    /// names that type three times, and rustc would check each literal key as a constant of its own.
    fn slots_and_alias(&self, variable: &Ident, labels: &mut Labels) -> (Slots, TokenStream) {
        let signature = &self.signature;
        let private = &self.private;
        let tag_param = format_ident!("__Tag");

        let mut alias_params = TokenStream::new();
        let mut alias_arguments = TokenStream::new();
        let mut types_and_styles = Vec::new();
        let mut takes_object = false;
        for position in 0..signature.params.len() {
            let generic = format_ident!("__T{position}");
            let ty = signature.item_type(&signature.params, position);
            alias_params.extend(quote!(#generic,));
            alias_arguments.extend(quote!(#ty,));
            let style = signature.param_style(position);
            takes_object |= matches!(style, ParamStyle::Object(..));
            types_and_styles.push((generic, style.to_runtime_type(private, &tag_param, position)));
        }
        if takes_object {
            let tag = self.tag_type();
            alias_params.extend(quote!(#tag_param,));
            alias_arguments.extend(quote!(#tag,));
        }
        if signature.callable.tail().is_some() {
            let length = tail_length();
            alias_params.extend(quote!(const #length: ::core::primitive::usize));
            alias_arguments.extend(quote!(#length));
        }

        let params = types_and_styles.into_iter();
        let Slots { ty, values } =
            Slots::new(private, signature.callable, params, quote!(#variable), labels);
        let alias = format_ident!("{}Slots", self.tag);
        let declaration = quote!(type #alias<#alias_params> = #ty;);
        (Slots { ty: quote!(#alias<#alias_arguments>), values }, declaration)
    }

    /// Only code that names a trait can make its object. So if the parameter at `position` points to
    /// one, the tag gets an impl that coerces a pointer to any `__Sized` type. Otherwise nothing.
    fn unsizes_impl(&self, position: usize) -> TokenStream {
        let ParamStyle::Object(pointer, object) = self.signature.param_style(position) else {
            return TokenStream::new();
        };
        let private = &self.private;
        let bounds = object.bounds.iter();
        let mut bounds = quote!(#(#bounds)+*);
        let (from, to) = match pointer {
            Pointer::Reference(reference) => {
                let TypeReference { lifetime, mutability, .. } = reference;
                (quote!(&#lifetime #mutability __Sized), reference.to_token_stream())
            }
            // `Box` and its like are the standard library's, whatever the user's name stands for.
            Pointer::Owning(name) => {
                if !object.bounds.iter().any(|bound| matches!(bound, TypeParamBound::Lifetime(_))) {
                    bounds.extend(quote!(+ 'static));
                }
                (quote!(#private::#name<__Sized>), quote!(#private::#name<#object>))
            }
        };

        let tag = self.tag_type();
        let params = self.generic_params();
        let where_clause = &self.signature.generics.where_clause;
        let variable = names::local("pointer");
        let item = quote! {
            impl<#params __Sized: #bounds> #private::Unsizes<#position, #from, #to> for #tag
            #where_clause
            {
                #[inline]
                fn unsize(#variable: #from) -> #to { #variable }
            }
        };
        match pointer {
            Pointer::Reference(_) => item,
            Pointer::Owning(_) => quote!(#private::if_std! { { #item } {} }),
        }
    }
}
