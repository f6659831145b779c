//! The impls that compile the generic fallback, and the vtables of the declared traits, for the
//! classes of methods that call `next_method!()`. The runtime's `preparation` module has the reason.
//!
//! ```text
//! fn area(shape: &dyn Shape) -> f64
//! // has
//! impl<T: Shape + 'static> Prepares<NAME, 0, T> for area {
//!     fn prepare() -> Prepared { declared_vtable::<T, dyn Shape>(null::<T>()) }
//! }
//! ```

use super::dispatched::Dispatched;
use super::form::Form;
use super::model::{Declaration, Location, name_of_any_param};
use crate::calls::list;
use crate::dispatch::lints::allow_clippy;
use crate::model::{Function, attributes};
use crate::syntax::generics::in_header;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Generics, Type};

impl Declaration<'_> {
    /// Items that stand outside the `impl`. There are none where the attribute cannot name its type.
    pub(super) fn preparations(&self, fallback: Option<&Function>) -> TokenStream {
        let vtables =
            self.dispatched.iter().filter_map(|dispatched| self.vtable_preparation(dispatched));
        let fallback = fallback.and_then(|fallback| self.fallback_preparation(fallback));
        quote!(#(#vtables)* #fallback)
    }

    /// The impl that makes the vtable of a dispatched trait for any class. `dyn Any` needs none.
    fn vtable_preparation(&self, dispatched: &Dispatched) -> Option<TokenStream> {
        let (Form::Object { object, .. } | Form::Unknown { object: Some(object) }) =
            &dispatched.form
        else {
            return None;
        };
        let declared = &object.bare;
        let has_lifetime = !types::lifetimes(&Type::TraitObject(declared.clone())).is_empty();
        if object.has_trait(|name| name == "Any") || has_lifetime {
            return None;
        }
        let private = &self.paths.private;
        let bounds = &declared.bounds;
        let generics: Generics = syn::parse2(quote!(<__Class: #bounds + 'static>)).ok()?;
        let body =
            quote!(#private::declared_vtable::<__Class, #declared>(::core::ptr::null::<__Class>()));
        self.prepares(&generics, &dispatched.index, &quote!(__Class), &body)
    }

    /// The impl that compiles a generic fallback for any list of classes, one for each parameter.
    fn fallback_preparation(&self, fallback: &Function) -> Option<TokenStream> {
        if !self.is_generic() {
            return None;
        }
        let private = &self.paths.private;
        let mut generics = self.type_generics();
        let mut classes = Vec::new();
        for index in 0..self.function.sig.inputs.len() {
            let class = match self.dispatched_at(index) {
                Some(Dispatched { form: Form::Generic { name, .. }, .. }) => name.clone(),
                _ => {
                    let name = format_ident!("__Class{index}");
                    generics.params.push(syn::parse_quote!(#name: ?::core::marker::Sized));
                    name
                }
            };
            classes.push(quote!(::core::marker::PhantomData<#class>));
        }
        let name = self.hidden_name("instance");
        let arguments = fallback.generic_arguments();
        let body = quote!(#private::Prepared::Fallback(Self::#name::<#(#arguments),*>()));
        self.prepares(&generics, &quote!({ #private::GENERIC_FALLBACK }), &list(classes), &body)
    }

    /// The impl of `Prepares` for every `class` that `generics` allow.
    fn prepares(
        &self,
        generics: &Generics,
        parameter: &dyn ToTokens,
        class: &TokenStream,
        body: &TokenStream,
    ) -> Option<TokenStream> {
        let no_generics = Generics::default();
        let (owner, block_generics) = match self.location {
            Location::Free => (self.function.sig.ident.to_token_stream(), &no_generics),
            Location::Block { owner, generics, .. } => (owner.to_token_stream(), *generics),
            Location::UnseenImpl => return None,
        };
        // rustc picks an impl without regard to lifetimes, and then refuses a method for which a bound
        // on the block's own parameters does not hold for all of them.
        let own_bounds = &generics.where_clause;
        let bounds = quote!(#generics #own_bounds);
        let mut block_names: Vec<String> =
            block_generics.params.iter().map(name_of_any_param).collect();
        if self.block_generics().is_some() {
            block_names.push("Self".to_owned());
        }
        if block_names.iter().any(|name| mentions(&bounds, name)) {
            return None;
        }
        let private = &self.paths.private;
        let name = self.dispatcher_path().name_hash();
        let params = in_header(block_generics.params.iter().chain(&generics.params));
        let clauses = block_generics.where_clause.iter().chain(own_bounds);
        let predicates = clauses.flat_map(|clause| &clause.predicates);
        let allow_clippy = allow_clippy();
        let allowance = attributes::allow_deprecated(&self.function.attrs);
        Some(quote! {
            #[doc(hidden)]
            #allow_clippy
            #allowance
            impl<#params> #private::Prepares<#name, #parameter, #class> for #owner
            where #(#predicates,)*
            {
                fn prepare() -> #private::Prepared { #body }
            }
        })
    }
}
