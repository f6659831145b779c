//! The hidden items that own a dispatcher's cache, and give it its types.
//!
//! ```text
//! const mask: u64 = 0b1;                  // the dispatched parameters, for `next_method!`
//! fn source() -> DispatcherRef {          // the dispatcher without its types
//!     static CACHE: DispatchCache = DispatchCache::NEW;
//!     DispatcherRef::new(&CACHE, /* see `descriptor` */)
//! }
//! const fn dispatcher<M>() -> Handle</* see `thunk_type` */, M, Shape<..>, Open> { open(Self::source) }
//! ```
//!
//! Trusted: the runtime stores a method without its type, and calls it as the thunk type of the handle.
//! So each `source` must belong to one `dispatcher` function alone, the instances of a generic `impl`
//! must each have their own cache, and their handle must be `Closed` over the lifetimes of that `impl`.

use super::dispatched::mask;
use super::model::{Declaration, Location};
use crate::dispatch::lints::allow_clippy;
use crate::model::Function;
use crate::syntax::spans::{generated, respan};
use proc_macro2::TokenStream;
use quote::quote;

impl Declaration<'_> {
    pub(super) fn handle_items(&self, fallback: Option<&Function>) -> TokenStream {
        let mask = self.mask_constant();
        let source = self.source_function(fallback);
        let handle = self.handle_function();
        let instance = self.is_generic().then(|| self.instance_functions(fallback));
        let forms = self.form_constants();
        quote!(#mask #source #handle #instance #forms)
    }

    fn mask_constant(&self) -> TokenStream {
        let vis = self.interface().hidden_visibility();
        let name = generated(&self.hidden_name("mask"));
        let bits = mask(self.dispatched.iter().map(|dispatched| dispatched.index));
        quote! {
            #[doc(hidden)]
            #vis const #name: ::core::primitive::u64 = #bits;
        }
    }

    fn source_function(&self, fallback: Option<&Function>) -> TokenStream {
        let private = &self.paths.private;
        let describe = self.descriptor_closure(fallback);
        // All instances of a generic `impl` share a static, so there it maps each to its own cache.
        let body = if self.block_generics().is_some() {
            quote! {
                static __OVERLOAD_INSTANCES: #private::InstanceCaches = #private::InstanceCaches::new();
                #private::DispatcherRef::of_instance::<Self>(&__OVERLOAD_INSTANCES, #describe)
            }
        } else {
            quote! {
                static __OVERLOAD_CACHE: #private::DispatchCache = #private::DispatchCache::NEW;
                #private::DispatcherRef::new(&__OVERLOAD_CACHE, #describe)
            }
        };
        let allow_clippy = allow_clippy();
        let vis = self.interface().hidden_visibility();
        let name = self.hidden_name("source");
        let bounds = self.outer_bounds().where_clause;
        quote! {
            #[doc(hidden)]
            #[inline]
            #allow_clippy
            #vis fn #name() -> #private::DispatcherRef #bounds { #body }
        }
    }

    fn handle_function(&self) -> TokenStream {
        let private = &self.paths.private;
        let runtime = &self.paths.runtime;
        let thunk = self.thunk_type();
        let arity = self.function.sig.inputs.len();
        let is_async = self.function.is_async();
        let is_unsafe = self.function.is_unsafe();
        let shape = quote!(#private::Shape<#arity, #is_async, #is_unsafe>);

        let is_closed = self.block_generics().is_some();
        let openness = match self.block_generics() {
            Some(generics) => {
                let lifetimes = generics.lifetimes().map(|param| &param.lifetime);
                quote!(#private::Closed<(#(&#lifetimes (),)*)>)
            }
            None => quote!(#private::Open),
        };
        let method_bound = (!is_closed).then(|| quote!(: 'static));
        let constructor = if is_closed { quote!(#private::closed) } else { quote!(#private::open) };
        let constructor = respan(constructor, self.function.sig.ident.span());
        // An unseen `impl` might be generic, and then its instances would share one cache.
        let refuse_generic_impl = matches!(self.location, Location::UnseenImpl)
            .then(|| quote!(#runtime::__in_a_generic_impl_put_the_attribute_on_the_block_too!();));
        let constness = self.has_const_handle().then(|| quote!(const));

        let generics = if self.is_exact() { self.type_generics() } else { self.outer_bounds() };
        let params = &generics.params;
        let bounds = &generics.where_clause;
        let allow_clippy = allow_clippy();
        let vis = self.interface().hidden_visibility();
        let name = self.hidden_name("dispatcher");
        let source = self.hidden_name("source");
        quote! {
            #[doc(hidden)]
            #[inline]
            #allow_clippy
            #vis #constness fn #name<__Method #method_bound, #params>() -> #private::Handle<
                #thunk, __Method, #shape, #openness,
            > #bounds { #refuse_generic_impl #constructor(Self::#source) }
        }
    }
}
