//! What `#[class]` adds to an enum, so that it can be dispatched by its variants.
//!
//! ```text
//! #[class] enum Shape { Circle(Circle), Empty }
//! // gains
//! impl Variants for Shape { /* the names, and the index of a value's variant */ }
//! unsafe impl Holds<Circle, At<0>> for Shape { /* that variant's index, and its field */ }
//! impl AnyVariants for Shape { /* the field as `dyn Any` */ }
//! ```
//!
//! Any enum must compile with these. What rules dispatch out is an error only where it is tried.
//!
//! Trusted: the runtime moves out what `Holds::get_mut` gives. So its pattern has no `..`, and no
//! coercion may stand between the field and the result.

use super::variant_cases::{Case, cases, cfg, not_all};
use crate::dispatch::paths::Paths;
use crate::model::{attributes, names};
use crate::syntax::print::display;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Field, ItemEnum, parse_quote};

/// The three kinds of impl, in a constant that hides the enum of tags.
pub fn impls(paths: &Paths, item: &ItemEnum) -> TokenStream {
    let runtime = &paths.runtime;
    let class = EnumClass { item, cases: cases(item), sealed: quote!(#runtime::__private::sealed) };
    let cfgs = class.cases.iter().map(|case| cfg(&case.conditions));
    let tags = class.cases.iter().map(|case| &case.tag);
    let variants_impl = class.variants_impl();
    let holds_impls =
        class.payloads().map(|(position, payload)| class.holds_impl(position, payload));
    let any_variants_impl = class.any_variants_impl();
    let inner_attrs = item.variants.iter().flat_map(|variant| {
        variant.attrs.iter().chain(variant.fields.iter().flat_map(|field| &field.attrs))
    });
    let allowance = attributes::allow_deprecated(inner_attrs);
    quote! {
        #allowance
        const _: () = {
            enum __OverloadTag { #(#cfgs #tags),* }

            #variants_impl
            #(#holds_impls)*
            #any_variants_impl
        };
    }
}

struct EnumClass<'a> {
    item: &'a ItemEnum,
    cases: Vec<Case<'a>>,
    /// The path of the runtime's module with the traits.
    sealed: TokenStream,
}

impl EnumClass<'_> {
    /// The position and the payload of each case that has one.
    fn payloads(&self) -> impl Iterator<Item = (usize, &Field)> {
        let cases = self.cases.iter().enumerate();
        cases.filter_map(|(position, case)| Some((position, case.payload?)))
    }

    /// The cases before `position` whose payload's type is written like that of `payload`. After one
    /// that is always on, the others would add nothing.
    fn earlier_with_same_type(&self, position: usize, payload: &Field) -> Vec<&Case<'_>> {
        let written = display(&payload.ty);
        let mut found = Vec::new();
        for earlier in &self.cases[..position] {
            if earlier.payload.is_some_and(|field| display(&field.ty) == written) {
                found.push(earlier);
                if earlier.conditions.is_empty() {
                    break;
                }
            }
        }
        found
    }

    /// The constant `REPEATS` of the case at `position`, if a later one holds the same type.
    fn repeats_of(&self, position: usize, payload: &Field) -> Option<TokenStream> {
        let name = &self.item.ident;
        let written = display(&payload.ty);
        let mut messages = Vec::new();
        for (later, field) in self.payloads() {
            if later > position && display(&field.ty) == written {
                let message = format!(
                    "no method can take the `{written}` of a `{name}`, as both `{}` and `{}` hold one: take the `{name}` itself, or wrap one in a struct of its own",
                    self.cases[position].variant.ident, self.cases[later].variant.ident,
                );
                let cfg = cfg(&self.cases[later].conditions);
                messages.push(quote!(#cfg #message));
            }
        }
        let ty = quote!(&'static [&'static ::core::primitive::str]);
        (!messages.is_empty()).then(|| quote!(const REPEATS: #ty = &[#(#messages),*];))
    }

    fn variants_impl(&self) -> TokenStream {
        let sealed = &self.sealed;
        let name = &self.item.ident;
        let (generics, arguments, bounds) = self.item.generics.split_for_impl();
        let mut labels = Vec::new();
        let mut arms = Vec::new();
        let mut lacks_payload = Vec::new();
        for case in &self.cases {
            let conditions = &case.conditions;
            let cfg = cfg(conditions);
            let variant = &case.variant.ident;
            let label = format!("{name}::{variant}");
            let index = index_of(case);
            labels.push(quote!(#cfg #label));
            arms.push(quote!(#cfg Self::#variant { .. } => #index,));
            if case.payload.is_none() {
                lacks_payload.push(quote!(all(#(#conditions),*)));
            }
        }
        quote! {
            #[doc(hidden)]
            impl #generics #sealed::Variants for #name #arguments #bounds {
                const NAMES: &'static [&'static ::core::primitive::str] = &[#(#labels),*];
                const LACKS_A_PAYLOAD: ::core::primitive::bool = ::core::cfg!(any(#(#lacks_payload),*));

                #[inline(always)]
                fn index(&self) -> ::core::primitive::usize {
                    match *self { #(#arms)* }
                }
            }
        }
    }

    /// `Holds`, for the case at `position`.
    fn holds_impl(&self, position: usize, payload: &Field) -> TokenStream {
        let sealed = &self.sealed;
        let name = &self.item.ident;
        let (generics, arguments, bounds) = self.item.generics.split_for_impl();
        let case = &self.cases[position];

        // Only the first variant of a type holds it. With two impls, rustc would add an ambiguity to
        // our own error about the repeat.
        let mut is_first = case.conditions.clone();
        for earlier in self.earlier_with_same_type(position, payload) {
            is_first.push(not_all(&earlier.conditions));
        }
        let cfg = cfg(&is_first);
        let ty = &payload.ty;
        let index = index_of(case);
        let arm = payload_arm(case, payload);
        let repeats = self.repeats_of(position, payload);
        let field = names::local("field");
        quote! {
            #cfg
            #[doc(hidden)]
            unsafe impl #generics #sealed::Holds<#ty, #sealed::At<#position>> for #name #arguments #bounds {
                const INDEX: ::core::primitive::usize = #index;
                #repeats

                #[inline(always)]
                fn get(&self) -> ::core::option::Option<&#ty> {
                    match self { #arm _ => ::core::option::Option::None }
                }

                #[inline(always)]
                fn get_mut(&mut self) -> ::core::option::Option<&mut #ty> {
                    let #field = match self { #arm _ => ::core::option::Option::None };
                    #field
                }
            }
        }
    }

    fn any_variants_impl(&self) -> TokenStream {
        let sealed = &self.sealed;
        let name = &self.item.ident;
        let visitor = names::local("visitor");
        let mut arms = Vec::new();
        let mut visits = Vec::new();
        for (position, payload) in self.payloads() {
            let case = &self.cases[position];
            let cfg = cfg(&case.conditions);
            let arm = payload_arm(case, payload);
            let ty = &payload.ty;
            let index = index_of(case);
            arms.push(quote!(#cfg #arm));
            visits.push(quote!(#cfg #sealed::PayloadVisitor::visit::<#ty>(#visitor, #index);));
        }
        // Only a `'static` payload can be a `dyn Any`.
        let mut if_static = self.item.generics.clone();
        if_static.make_where_clause().predicates.push(parse_quote!(Self: 'static));
        let (generics, arguments, bounds) = if_static.split_for_impl();
        quote! {
            #[doc(hidden)]
            impl #generics #sealed::AnyVariants for #name #arguments #bounds {
                #[inline]
                fn payload(&self) -> ::core::option::Option<&dyn ::core::any::Any> {
                    match self { #(#arms)* _ => ::core::option::Option::None }
                }

                fn visit_payloads<__Visitor: #sealed::PayloadVisitor>(#visitor: &mut __Visitor) {
                    #(#visits)*
                }
            }
        }
    }
}

/// The expression for the number of `case` among those that are compiled.
fn index_of(case: &Case) -> TokenStream {
    let tag = &case.tag;
    quote!(__OverloadTag::#tag as ::core::primitive::usize)
}

/// The arm `Self::Variant { field: payload } => Some(payload),`.
fn payload_arm(case: &Case, payload: &Field) -> TokenStream {
    let variant = &case.variant.ident;
    let member = payload.ident.as_ref().map_or(quote!(0), ToTokens::to_token_stream);
    let local = names::local("payload");
    quote!(Self::#variant { #member: #local } => ::core::option::Option::Some(#local),)
}
