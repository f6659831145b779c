//! The run-time table of an `#[overload(dyn)]` set.

use super::declaration::MOST_DISPATCHED;
use super::method::Method;
use crate::calls::list;
use crate::dispatch::front::method_options::Role;
use crate::dispatch::open::param_kind::{Named, Parameter};
use crate::dispatch::paths::Paths;
use crate::model::names::local_at;
use crate::model::{Context, Function, names};
use crate::syntax::pointers::Pointer;
use crate::syntax::spans::{mixed_site_at, respan};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Error, Type};

fn as_method<'a>(paths: &'a Paths, function: &'a Function) -> Method<'a> {
    Method::plain(paths, function, quote!(), Role::Primary)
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
        #vis const fn __overload_table() -> #private::DynamicSet {
            static __OVERLOAD_CACHE: #private::DispatchCache = #private::DispatchCache::NEW;
            #private::DynamicSet(|| #private::DispatcherRef::new(&__OVERLOAD_CACHE, || #private::DynamicSet::description(#site)))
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
    precedence: i32,
    call: impl FnOnce(&[TokenStream]) -> TokenStream,
) -> syn::Result<TokenStream> {
    let paths = Paths::new(&context.runtime);
    let types: Vec<Type> = function.parameter_types().into_iter().take(arity).collect();
    if let Some(excess) = types.get(MOST_DISPATCHED) {
        let message = format!(
            "an overload that is chosen at run time has at most {MOST_DISPATCHED} parameters"
        );
        return Err(Error::new_spanned(excess, message));
    }
    let (private, [values, step]) = (&paths.private, ["values", "target"].map(names::local));
    let keys = names::numbered("at", types.len());
    let argument = |(at, (ty, key)): (usize, (&Type, _))| {
        let Parameter { ty, hint, outline, borrows } =
            Parameter::new(&paths, ty, &function.sig.generics, Named::Class);
        let [take, copy] = ["take", "copy"].map(|name| Ident::new(name, mixed_site_at(ty.span())));
        match borrows {
            Some(Pointer::Exclusive) => {
                let message = "`apply` has only shared references, so an overload that is chosen at run time cannot take `&mut`";
                Err(Error::new_spanned(ty, message))
            }
            Some(_) => Ok(quote! {
                #values.to_borrow::<#at>().#take::<#ty, #outline, _>(#hint, #key, &mut ::core::option::Option::None)
            }),
            None => {
                let receiver = respan(quote!((&#values.to_clone::<#at>())), ty.span());
                Ok(quote!(#receiver.#copy::<#ty, #outline>(#hint, #key)))
            }
        }
    };
    let call =
        call(&types.iter().zip(&keys).enumerate().map(argument).collect::<syn::Result<Vec<_>>>()?);
    let (result, site, keys) = (
        local_at("result", function.sig.output.span()),
        as_method(&paths, function).site(),
        list(&keys),
    );
    Ok(paths.submit_methods(&[quote! {
        <#set>::__overload_table().register(#site, #precedence, |#values, #step| {
            let #keys = #private::Parameters::of(#step);
            let #result = #call;
            #private::boxed(#result)
        })
    }]))
}
