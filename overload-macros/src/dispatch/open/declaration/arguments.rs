//! The statements that get the arguments of a call ready for the handle.
//!
//! ```text
//! fn show<T>(value: &T, depth: u8)
//! // starts with
//! let slot0: &dyn Any = value;
//! let argument0 = erase::<_, Form<Generic>, 0>(slot0);
//! let argument1 = Passed(depth);
//! ```

use super::dispatched::Dispatched;
use super::form::Form;
use super::model::Declaration;
use crate::model::names;
use crate::syntax::pointers::Pointer;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// What the handle is to do with the dispatched arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// It takes them, to hand them to a method.
    Call,
    /// It borrows them, to tell whether a call would fail.
    Check,
}

/// The arguments of a call, ready for the handle.
pub struct Arguments {
    pub statements: TokenStream,
    /// The local that the statements leave each argument in.
    pub locals: Vec<Ident>,
    /// The expression of the runtime's `SlowPathInputs`.
    pub slow_path_inputs: TokenStream,
}

impl Declaration<'_> {
    /// `values` are the expressions of all arguments, `self` included.
    pub(super) fn prepare_arguments(&self, values: &[TokenStream], purpose: Purpose) -> Arguments {
        let private = &self.paths.private;
        let locals = names::numbered("argument", values.len());
        let mut statements = TokenStream::new();
        // For each dispatched argument, the room for its converted value, if it may be converted.
        let mut conversion_slots = Vec::new();
        for (index, (value, local)) in values.iter().zip(&locals).enumerate() {
            let Some(dispatched) = self.dispatched_at(index) else {
                statements.extend(quote!(let #local = #private::Passed(#value);));
                continue;
            };
            let erased = self.erase(dispatched, value, purpose, &mut statements);
            if !self.converts(dispatched) {
                statements.extend(quote!(let #local = #erased;));
                conversion_slots.push(quote!(::core::option::Option::None));
                continue;
            }
            let buffer = names::local(&format!("space{index}"));
            let temporary = names::local(&format!("temporary{index}"));
            statements.extend(quote! {
                let mut #buffer = #private::ConversionBuffer::EMPTY;
                let mut #temporary = #private::ConversionSlot::new(&mut #buffer);
                let mut #local = #erased;
            });
            conversion_slots
                .push(quote!(#private::ConversionSlot::serve(&mut #temporary, &mut #local)));
        }
        let slow_path_inputs = self.slow_path_inputs(&conversion_slots, &mut statements);
        Arguments { statements, locals, slow_path_inputs }
    }

    /// The expression of `value` without its type. What must run first is added to `statements`.
    fn erase(
        &self,
        dispatched: &Dispatched,
        value: &TokenStream,
        purpose: Purpose,
        statements: &mut TokenStream,
    ) -> TokenStream {
        let private = &self.paths.private;
        let Dispatched { index, position, form, .. } = dispatched;
        let runtime_form = self.runtime_form(form);
        let turbofish = quote!(::<_, #runtime_form, #position>);
        let erased_type = self.erased_type(form);
        let slot = names::local(&format!("slot{index}"));
        let pointer = match form {
            Form::Generic { pointer: None, .. } if purpose == Purpose::Check => {
                statements.extend(quote!(let #slot: &(#erased_type) = &#value;));
                return quote!(#private::peek_in_place #turbofish(&*#slot));
            }
            Form::Generic { pointer: None, .. } => {
                statements.extend(quote!(let mut #slot = ::core::option::Option::None;));
                quote!(#private::InPlace::<#erased_type>::new(#value, &mut #slot, |__value| __value))
            }
            Form::Generic { pointer: Some(pointer), .. } => {
                let mutability = (*pointer == Pointer::Exclusive).then(|| quote!(mut));
                statements.extend(quote!(let #slot: &#mutability (#erased_type) = #value;));
                quote!(#slot)
            }
            Form::Object { is_counted, .. } => {
                let object = if *is_counted { quote!(**#value) } else { quote!(*#value) };
                let assertion = self.assert_extends_any(form, &quote!(&raw const #object));
                statements.extend(quote!(#assertion));
                value.clone()
            }
            Form::Unknown { .. } => value.clone(),
        };
        match purpose {
            Purpose::Call => quote!(#private::erase #turbofish(#pointer)),
            Purpose::Check => quote!(#private::peek #turbofish(&#pointer)),
        }
    }

    /// The expression of what only a call that misses the cache needs. What must run first is added to
    /// `statements`.
    fn slow_path_inputs(
        &self,
        conversion_slots: &[TokenStream],
        statements: &mut TokenStream,
    ) -> TokenStream {
        let private = &self.paths.private;
        if self.options.conversion.is_none() && !self.is_generic() {
            return quote!(#private::SlowPathInputs::none());
        }
        let instance = if self.is_generic() {
            let introduce = self.dispatcher_path().hidden("introduce");
            let generics = self.function.generic_arguments();
            quote!(::core::option::Option::Some(#introduce::<#(#generics),*>))
        } else {
            quote!(::core::option::Option::None)
        };
        let slots = names::local("scratches");
        statements.extend(quote!(let mut #slots = [#(#conversion_slots),*];));
        quote!(#private::SlowPathInputs { scratches: &mut #slots, instance: #instance })
    }
}
