//! Carries the signatures of an overloaded trait to its impls.
//!
//! An attribute on an impl cannot see the trait, yet must know each overload's hidden name. So the
//! trait declares a macro with its own name, which the same `use` imports:
//!
//! ```text
//! #[overload] impl Sink for T { .. }
//! // becomes a call of that macro
//! Sink! { [overloaded_impl] impl Sink for T { .. } }
//! // which adds the trait's signatures, each with its hidden name as an attribute
//! overloaded_impl! { [trait Sink { #[__overload_1_put] fn put(..); }] impl Sink for T { .. } }
//! ```

use crate::calls::private;
use crate::model::{Block, Context, Function};
use crate::syntax::spans::generated;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use std::hash::{DefaultHasher, Hash, Hasher};
use syn::{ItemImpl, ItemTrait, PathArguments, Visibility};

/// A function of an overloaded trait.
pub struct DeclaredMethod {
    /// The function as the user wrote it.
    pub function: Function,
    /// The name under which an impl provides it.
    pub name_in_impls: Ident,
}

impl DeclaredMethod {
    pub fn is_renamed(&self) -> bool {
        self.name_in_impls != self.function.sig.ident
    }

    /// The method in the form that the macro carries. An empty body says that it is provided.
    fn encode(&self) -> TokenStream {
        let Self { function, name_in_impls } = self;
        let mut sig = function.forwarding().sig;
        sig.generics.where_clause = function.sig.generics.where_clause.clone();
        let body = if function.body.is_some() { quote!({}) } else { quote!(;) };
        quote!(#[#name_in_impls] #sig #body)
    }

    /// The reverse of [`Self::encode`].
    pub fn decode(encoded: &Function) -> Option<Self> {
        let name_in_impls = encoded.attrs.first()?.path().get_ident()?.clone();
        Some(Self { function: Function { attrs: Vec::new(), ..encoded.clone() }, name_in_impls })
    }
}

/// A method that `#[overload]` adds to the trait and to each impl. Where an impl lacks the attribute,
/// rustc reports this method as missing, and its name says what to write.
pub fn marker_method(body: TokenStream) -> TokenStream {
    quote!(#[doc(hidden)] fn overload_attribute_on_the_impl(&self) #body)
}

/// Declares the macro of the trait `head`.
pub fn declare(head: &ItemTrait, methods: &[DeclaredMethod]) -> TokenStream {
    let ItemTrait { vis, ident, generics, .. } = head;
    let methods = methods.iter().map(DeclaredMethod::encode);
    let signatures = quote!(trait #ident #generics { #(#methods)* });
    let unique_name = unique_name(ident, &signatures);
    // rustc warns of an exported macro in a function's body, also if it is generated.
    let export = matches!(vis, Visibility::Public(_))
        .then(|| quote!(#[macro_export] #[allow(non_local_definitions)]));
    let name = generated(ident);
    quote! {
        #[doc(hidden)] #export
        macro_rules! #unique_name {
            ([$($next:tt)*] $($item:tt)*) => { $($next)*! { [#signatures] $($item)* } };
        }
        #[doc(hidden)]
        #vis use #unique_name as #name;
    }
}

/// An exported macro stands at the root of its crate, where two traits of one name would clash.
fn unique_name(trait_name: &Ident, signatures: &TokenStream) -> Ident {
    // Unit tests run outside rustc, where a span has no place.
    let span = proc_macro::is_available().then(|| trait_name.span().unwrap());
    let place = span.map(|span| (span.file(), span.line(), span.column()));
    let mut hasher = DefaultHasher::new();
    (place, signatures.to_string()).hash(&mut hasher);
    format_ident!("__overload_{trait_name}_{:x}", hasher.finish(), span = Span::call_site())
}

/// Hands `block` to the macro of its trait.
pub fn invoke(context: &Context, block: &Block<ItemImpl>) -> TokenStream {
    let mut path = block.head.trait_.as_ref().map(|(path, _)| path.clone());
    if let Some(path) = &mut path {
        for segment in &mut path.segments {
            segment.arguments = PathArguments::None;
        }
    }
    let private = private(context);
    quote!(#path! { [#private::overloaded_impl] #block })
}
