//! The run-time table of an `#[overload(dyn)]` set, through which `apply` chooses an overload.
//!
//! The set's type owns a dispatcher, and each overload is registered as one of its methods.
//! `tests/expansions/overload_apply.expanded.rs` shows the output.

use super::declaration::MOST_DISPATCHED;
use super::method::Method;
use crate::calls::list;
use crate::dispatch::front::method_options::Role;
use crate::dispatch::open::param_kind::{Named, Parameter};
use crate::dispatch::paths::Paths;
use crate::model::{Context, Function, names};
use crate::syntax::pointers::Pointer;
use crate::syntax::spans::{mixed_site_at, respan};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Error, Type};

/// The expression of the `Site` that names `function` in messages.
fn site_of(paths: &Paths, function: &Function) -> TokenStream {
    Method::plain(paths, function, TokenStream::new(), Role::Primary).site()
}

/// The associated items of the set's type: `apply`, and the table behind it. `first` is the overload
/// that opens the set.
pub fn set_members(context: &Context, first: &Function) -> TokenStream {
    let paths = Paths::new(&context.runtime);
    let private = &paths.private;
    let vis = &first.vis;
    let site = site_of(&paths, first);
    let head = apply_head(&paths.runtime, vis);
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
    let values = names::local("values");
    let keys = names::numbered("at", types.len());
    let mut arguments = Vec::new();
    for (position, ty) in types.iter().enumerate() {
        let parameter = Parameter::new(&paths, ty, &function.sig.generics, Named::Class);
        arguments.push(argument(&parameter, &values, position, &keys[position])?);
    }
    let call = call(&arguments);

    let private = &paths.private;
    let site = site_of(&paths, function);
    let target = names::local("target");
    let key_list = list(&keys);
    // If the result cannot be boxed as `dyn Any`, the error points at the return type.
    let result = names::local_at("result", function.sig.output.span());
    Ok(paths.submit_methods(&[quote! {
        <#set>::__overload_table().register(#site, #precedence, |#values, #target| {
            let #key_list = #private::Parameters::of(#target);
            let #result = #call;
            #private::boxed(#result)
        })
    }]))
}

/// Makes `parameter` of the `&dyn Any` at `position` in `values`: a borrow, or else a clone.
fn argument(
    parameter: &Parameter,
    values: &Ident,
    position: usize,
    key: &Ident,
) -> syn::Result<TokenStream> {
    let Parameter { ty, hint, outline, borrows, .. } = parameter;
    match borrows {
        Some(Pointer::Exclusive) => {
            let message = "`apply` has only shared references, so an overload that is chosen at run time cannot take `&mut`";
            Err(Error::new_spanned(ty, message))
        }
        Some(_) => {
            let take = Ident::new("take", mixed_site_at(ty.span()));
            Ok(quote! {
                #values.to_borrow::<#position>().#take::<#ty, #outline, _>(#hint, #key, &mut ::core::option::Option::None)
            })
        }
        None => {
            let receiver = respan(quote!((&#values.to_clone::<#position>())), ty.span());
            let copy = Ident::new("copy", mixed_site_at(ty.span()));
            Ok(quote!(#receiver.#copy::<#ty, #outline>(#hint, #key)))
        }
    }
}
