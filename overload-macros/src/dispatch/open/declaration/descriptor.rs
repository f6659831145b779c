//! The closure that describes a dispatcher to the registry, which runs it once.
//!
//! ```text
//! || {
//!     let mut description = Descriptor::new(SITE);
//!     let (place0, ()) = handle.places(witness);    // a marker for each dispatched parameter's type
//!     description.dispatch_on(Place::describe(place0, (0, "value", false), ..), [is_send, is_sync]);
//!     description.add_fallback(const { handle.method(/* its thunk */) });
//!     description
//! }
//! ```
//!
//! Trusted: the runtime reads each argument as its place describes it. So the places must come from
//! the handle's own thunk type, each once and in order, and the fallback from that handle too.

use super::dispatched::Dispatched;
use super::form::Form;
use super::model::{Declaration, Location};
use crate::calls::list;
use crate::dispatch::front::declaration_options::ConversionRule;
use crate::dispatch::lints::allow_clippy;
use crate::dispatch::object::Object;
use crate::dispatch::open::param_kind::{Named, Parameter};
use crate::model::names::local_at;
use crate::model::{Function, attributes, names};
use crate::syntax::generics::rename_lifetimes;
use crate::syntax::print::display;
use crate::syntax::spans::generated;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::Type;
use syn::spanned::Spanned;

impl Declaration<'_> {
    pub(super) fn descriptor_closure(&self, fallback: Option<&Function>) -> TokenStream {
        let private = &self.paths.private;
        let description = names::local("description");
        let site = self.as_method(&self.function).site();

        let places = names::numbered("place", self.dispatched.len());
        let place_list = list(&places);
        let place_values = self.places();
        let pairs = self.dispatched.iter().zip(&places);
        let add_places = pairs.map(|(dispatched, place)| self.add_place(dispatched, place));

        let promote = (self.options.conversion == Some(ConversionRule::Narrowest))
            .then(|| quote!(#private::Descriptor::promote(&mut #description);));
        let add_swap = self.options.swap.as_ref().map(|swap| {
            let written = display(&swap.written);
            quote!(#private::Descriptor::add_swap(&mut #description, #written);)
        });
        let add_fallback = fallback.map(|fallback| self.add_fallback(fallback));
        let add_closed_methods = match self.location {
            Location::Block { closed_methods, .. } => closed_methods.as_ref(),
            Location::Free | Location::UnseenImpl => None,
        };
        // A dispatcher that only macros call would be dead code, unless something names its function.
        let public_function = self.public_path();
        let allowance = attributes::allow_deprecated(&self.function.attrs);
        let mark_as_used =
            (!self.is_generic()).then(|| quote!(#allowance let _ = #public_function;));
        quote!(|| {
            use #private::NoAutoTraits as _;
            #mark_as_used
            let mut #description = #private::Descriptor::new(#site);
            let #place_list = #place_values;
            #(#add_places)*
            #promote
            #add_swap
            #add_fallback
            #add_closed_methods
            #description
        })
    }

    /// The expression of the list of places.
    fn places(&self) -> TokenStream {
        if !self.is_exact() {
            let method = self.as_method(&self.function);
            let handle = &method.handle;
            let witness = method.witness();
            return quote!(#handle.places(#witness));
        }
        // The handle needs the type parameters, which are out of scope here.
        let private = &self.paths.private;
        let arguments = list(self.argument_types_without_generics());
        // If such a name is left in a type, it must not mean another type of the user's.
        let shadowed = self.function.generic_arguments().into_iter().map(generated);
        quote!({
            #(mod #shadowed {})*
            <#arguments as #private::Places>::LIST
        })
    }

    /// The statement that describes one dispatched parameter, whose marker is the local `place`.
    fn add_place(&self, dispatched: &Dispatched, place: &Ident) -> TokenStream {
        let private = &self.paths.private;
        let Dispatched { index, label, form, .. } = dispatched;
        let (class, span) = match self.declared_object(form) {
            Some(object) => (object.hint(&self.paths), object.bare.bounds.span()),
            None => (quote!(#private::Unsized), self.function.parameter_types()[*index].span()),
        };
        let description = names::local("description");
        let value = local_at("value", span);
        let converts = self.converts(dispatched);
        let assertion = self.assert_extends_any(form, &quote!(#value));
        quote! {
            #private::Descriptor::dispatch_on(
                &mut #description,
                #private::Place::describe(#place, (#index, #label, #converts), #class, |#value| { #assertion #value }),
                [
                    #place.contents_are_send(),
                    #place.contents_are_sync(),
                ],
            );
        }
    }

    /// The trait object that an argument of `form` is passed as, without the function's lifetimes.
    fn declared_object(&self, form: &Form) -> Option<Object> {
        let object = match form {
            Form::Generic { .. } if self.is_exact() => return None,
            Form::Unknown { object } => object.as_ref()?,
            Form::Object { object, .. } | Form::Generic { object, .. } => object,
        };
        let mut ty = Type::TraitObject(object.bare.clone());
        rename_lifetimes(&mut ty, &self.function.sig.generics, "'_");
        let Type::TraitObject(bare) = ty else { return None };
        Some(Object { bare, is_send: object.is_send, is_sync: object.is_sync })
    }

    fn add_fallback(&self, fallback: &Function) -> TokenStream {
        let private = &self.paths.private;
        let description = names::local("description");
        if self.is_generic() {
            // An unseen `impl` has no preparations, so no method can have the fallback compiled for
            // its own class.
            let shares_instances = matches!(self.location, Location::UnseenImpl);
            return quote!(#private::Descriptor::add_generic_fallback(&mut #description, #shares_instances););
        }
        let method = self.fallback_method(fallback, &quote!(&#private::Site::PLAIN));
        // In a constant, the functions that make the method are not compiled for each signature.
        let method = if self.has_const_handle() { quote!(const { #method }) } else { method };
        quote!(#private::Descriptor::add_fallback(&mut #description, #method);)
    }

    /// The expression of the fallback as the runtime's `Method`.
    fn fallback_method(&self, fallback: &Function, site: &dyn ToTokens) -> TokenStream {
        let mut parameters = Vec::new();
        for (index, ty) in fallback.parameter_types().iter().enumerate() {
            let named = match self.dispatched_at(index) {
                Some(dispatched) if dispatched.form.is_generic() => Named::Class,
                _ => Named::Declared,
            };
            let parameter = Parameter::new(&self.paths, ty, &fallback.sig.generics, named);
            let is_passed_through = self.dispatched_at(index).is_none();
            parameters.push(Parameter { is_passed_through, ..parameter });
        }
        let name = &fallback.sig.ident;
        let generics = fallback.generic_arguments();
        let turbofish = self.is_generic().then(|| quote!(::<#(#generics),*>));
        let method = self.as_method(fallback);
        let code =
            method.code(&quote!(Self::#name #turbofish), &parameters, &TokenStream::new(), None);
        let handle = &method.handle;
        quote!(#handle.method(#site, 0, #code, &[]))
    }

    /// The descriptor of a generic dispatcher is shared by all its instances, so it can hold neither
    /// their types nor their fallbacks. A call that misses the cache supplies both through these:
    ///
    /// ```text
    /// fn instance<T>() -> Method { /* the fallback for `T` */ }
    /// fn introduce<T>(state) -> Option<Method> { state.mention::<T>(); Some(Self::instance::<T>()) }
    /// ```
    pub(super) fn instance_functions(&self, fallback: Option<&Function>) -> TokenStream {
        let private = &self.paths.private;
        let instance = self.hidden_name("instance");
        let introduce = self.hidden_name("introduce");
        let generics = self.type_generics();
        let bounds = &generics.where_clause;
        let types = self.function.generic_arguments();
        let state = names::local("state");
        let option = quote!(::core::option::Option);
        let allow_clippy = allow_clippy();
        let site = self.as_method(&self.function).site();
        let instance_function = fallback.map(|fallback| {
            let method = self.fallback_method(fallback, &site);
            quote!(#allow_clippy fn #instance #generics() -> #private::Method #bounds { #method })
        });
        let method = match fallback {
            Some(_) => quote!(#option::Some(Self::#instance::<#(#types),*>())),
            None => quote!(#option::None),
        };
        quote! {
            #instance_function

            #allow_clippy
            fn #introduce #generics(#state: &mut #private::DispatchState) -> #option<#private::Method> #bounds {
                #(#state.mention::<#types>();)*
                #method
            }
        }
    }
}
