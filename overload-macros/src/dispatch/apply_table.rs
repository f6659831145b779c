//! The run-time table of an `#[overload(dyn)]` set. The runtime's `dispatch::apply` shows the code.

use super::Paths;
use super::declaration::MOST_DISPATCHED;
use super::form::{Form, Mode};
use super::options::Role;
use super::thunk::{self, Method};
use crate::model::{Context, Function, names};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Error, Type};

fn as_method<'a>(paths: &'a Paths, function: &'a Function) -> Method<'a> {
    Method { paths, function, handle: quote!(), role: Role::Primary, goes_on: false, listed: 0 }
}

/// The associated items of the set's type: `apply`, and the table behind it. `first` is the overload
/// that opens the set.
pub fn set_members(context: &Context, first: &Function) -> TokenStream {
    let paths = Paths::new(&context.runtime);
    let (Paths { runtime, private }, vis) = (&paths, &first.vis);
    let (site, head) = (as_method(&paths, first).site(), apply_head(runtime, vis));
    quote! {
        #[doc(hidden)]
        #[inline]
        #vis fn __overload_table() -> #private::DynamicSet {
            static __OVERLOAD_CORE: #private::Core = #private::Core::new();
            #private::DynamicSet::new(&__OVERLOAD_CORE, || #private::DynamicSet::declaration(#site))
        }

        #[inline]
        #head {
            Self::__overload_table().apply(arguments)
        }
    }
}

/// The docs and the signature of `apply`.
pub fn apply_head(runtime: &dyn ToTokens, vis: &dyn ToTokens) -> TokenStream {
    let Paths { private, .. } = Paths::new(&runtime);
    quote! {
        /// Calls the overload that the number and the types of `arguments` choose at run time.
        ///
        /// # Errors
        /// No overload takes these arguments, or several fit them equally well.
        #vis fn apply(
            arguments: &[&dyn ::core::any::Any],
        ) -> ::core::result::Result<#private::Box<dyn ::core::any::Any>, #runtime::DispatchError>
    }
}

/// The item that enters `function` into the table of the type `set`, for calls with its first
/// `arity` parameters. `call` makes the call from those arguments. The function has no generic
/// types, and is neither async nor unsafe.
pub fn entry(
    context: &Context,
    set: &dyn ToTokens,
    function: &Function,
    arity: usize,
    call: impl FnOnce(&[TokenStream]) -> TokenStream,
) -> syn::Result<TokenStream> {
    let paths = Paths::new(&context.runtime);
    let types: Vec<Type> = thunk::parameter_types(function).into_iter().take(arity).collect();
    if let Some(excess) = types.get(MOST_DISPATCHED) {
        let message = format!(
            "an overload that is chosen at run time has at most {MOST_DISPATCHED} parameters"
        );
        return Err(Error::new_spanned(excess, message));
    }
    let forms: Vec<Form> =
        types.iter().map(|ty| Form::new(&paths, ty, &function.sig.generics)).collect();
    let (private, [values, registry]) = (&paths.private, ["values", "registry"].map(names::local));
    let argument = |(position, Form { ty, marker, borrows, .. }): (usize, &Form)| match borrows {
        Some(Mode::Exclusive) => {
            let message = "`apply` has only shared references, so an overload that is chosen at run time cannot take `&mut`";
            Err(Error::new_spanned(ty, message))
        }
        Some(_) => Ok(quote!(#values.borrowed::<#ty, #marker>(#position))),
        None => Ok(quote!(#values.cloned::<#ty, #marker>(#position))),
    };
    let call = call(&forms.iter().enumerate().map(argument).collect::<syn::Result<Vec<_>>>()?);
    let result = thunk::local_at("result", function.sig.output.span());
    let outline = as_method(&paths, function).outline(&quote!(0), &forms);
    Ok(paths.submit(&quote! {
        <#set>::__overload_table().register(#registry, #outline, |#values| {
            let #result = #call;
            #private::boxed(#result)
        });
    }))
}
