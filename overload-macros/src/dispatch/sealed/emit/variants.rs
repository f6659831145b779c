//! How generated code asks about a `#[class]` enum, whose variants the macro cannot see.

use super::arguments::argument;
use crate::dispatch::sealed::model::{Dispatcher, PassMode};
use crate::syntax::spans::respan;
use proc_macro2::TokenStream;
use quote::quote;
use syn::spanned::Spanned;

impl Dispatcher<'_> {
    /// `<Enum as Variants>` for the enum at `position`. Errors show at its declared type.
    pub(super) fn variants(&self, position: usize) -> TokenStream {
        let private = &self.scope.private;
        let declared = &self.dispatched()[position].ty;
        let whole = self.scope.resolve(declared);
        respan(quote!(<#whole as #private::Variants>), declared.span())
    }

    /// `<Enum as Holds<Class, _>>` for the enum at `position`. Errors show at the class.
    pub(super) fn holds(&self, position: usize, class: usize) -> TokenStream {
        let private = &self.scope.private;
        let class = &self.classes[position][class].ty;
        let whole = self.scope.resolve(&self.dispatched()[position].ty);
        respan(quote!(<#whole as #private::Holds<#class, _>>), class.span())
    }

    /// The test whether the argument at `position` is now of `class`: as the payload of an enum, or
    /// as the type of a type parameter.
    pub(super) fn has_class(&self, position: usize, class: usize) -> TokenStream {
        let dispatched = &self.dispatched()[position];
        if let Some(type_parameter) = &dispatched.type_parameter {
            return self.is_class(type_parameter, position, class);
        }
        let holds = self.holds(position, class);
        let value = argument(dispatched.index);
        quote!(::core::option::Option::is_some(&#holds::get(&*#value)))
    }
}

/// The function of `Holds` that lends a payload in `mode`.
pub fn payload_getter(mode: PassMode) -> TokenStream {
    if mode == PassMode::Exclusive { quote!(get_mut) } else { quote!(get) }
}
