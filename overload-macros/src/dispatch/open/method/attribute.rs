//! `#[register]` on a function that no attribute on its `impl` block has expanded.
//!
//! An attribute cannot see what its function stands in, so there are three cases:
//!
//! | The dispatcher | The function | Its registration stands |
//! |---|---|---|
//! | is free | is taken to be free | beside it |
//! | is `Type::name` | has `self` or `Self` | in its body, as an `impl` can hold no static |
//! | is `Type::name` | may be free or associated | in its body too, beside a copy that can be named |
//!
//! Trusted: a thunk leaves its `NextMethodContext` for the function that it calls by name. So that
//! name must mean this very function: see [`prove_inherent`].

use super::registration::{Registered, Scope};
use crate::dispatch::front::dispatcher_path::DispatcherPath;
use crate::dispatch::front::method_options::MethodOptions;
use crate::dispatch::paths::Paths;
use crate::model::{Body, Forwarding, Function, attributes};
use crate::syntax::print::display;
use crate::syntax::spans::{generated, mixed_site_at};
use crate::syntax::tokens::mentions;
use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, Type};

pub fn expand_alone(
    paths: &Paths,
    options: MethodOptions,
    function: Function,
) -> syn::Result<TokenStream> {
    let dispatcher = options.dispatcher.clone();
    let is_associated = function.is_surely_associated();
    check_dispatcher_path(&dispatcher, is_associated)?;
    if let DispatcherPath::Free(path) = &dispatcher
        && path.path.is_ident(&function.sig.ident)
    {
        // After an `Err` the function would still be emitted, and rustc would add that its name is taken.
        let name = function.name();
        let message = format!("a method needs a name of its own, such as `{name}_number`");
        return Ok(Error::new_spanned(&function.sig.ident, message).into_compile_error());
    }
    let mut registered = Registered::new(paths, options, function, None)?;
    registered.silence_signature_lints();
    Ok(match &dispatcher {
        DispatcherPath::Free(_) => expand_free(paths, &registered),
        DispatcherPath::Member { owner, .. } if is_associated => {
            expand_associated(paths, registered, owner)
        }
        DispatcherPath::Member { .. } => expand_free_or_associated(paths, registered),
    })
}

/// Refuses the paths that only an attribute on the `impl` block could resolve.
fn check_dispatcher_path(dispatcher: &DispatcherPath, is_associated: bool) -> syn::Result<()> {
    match dispatcher {
        DispatcherPath::Member { owner, name } if mentions(owner, "Self") => {
            let message = format!(
                "write the type's name, as in `#[register(Type::{name})]`, or put `#[singledispatch]` on the `impl` block"
            );
            Err(Error::new_spanned(owner, message))
        }
        DispatcherPath::Free(path) if is_associated => {
            let name = display(path);
            let message = format!(
                "this function is in an `impl`: write `#[register(Type::{name})]`, or if `{name}` is a free function, put `#[singledispatch]` on the `impl` block"
            );
            Err(Error::new_spanned(path, message))
        }
        _ => Ok(()),
    }
}

fn expand_free(paths: &Paths, registered: &Registered) -> TokenStream {
    let scope = Scope { prefix: TokenStream::new(), self_type: None, is_closed: false };
    let registration = registered.registration(paths, &scope);
    let function = &registered.function;
    quote!(#function #registration)
}

/// The function is taken to be a member of `owner`, the type of its dispatcher.
fn expand_associated(paths: &Paths, mut registered: Registered, owner: &Type) -> TokenStream {
    let proof = if registered.calls_next_method {
        prove_inherent(&mut registered.function, owner)
    } else {
        TokenStream::new()
    };
    let scope = Scope { prefix: quote!(<#owner>::), self_type: Some(owner), is_closed: false };
    let function = registered.with_registration_inside(paths, &scope);
    quote!(#proof #function)
}

/// Has rustc prove that `<Owner>::name` is `function`, and not another of that name.
///
/// A statement in the body proves that `Self` is the owner. The constant that this returns proves that
/// the `impl` is inherent, as that of a trait would refuse it, with an error that quotes its name.
fn prove_inherent(function: &mut Function, owner: &Type) -> TokenStream {
    if let Some(body) = &mut function.body {
        // No coercion or subtyping applies behind two `*mut`.
        body.prepend(quote_spanned! {mixed_site_at(owner.span())=>
            let _: fn(*mut *mut Self) -> *mut *mut #owner = |__same| __same;
        });
    }
    let name = &function.sig.ident;
    let constant =
        format_ident!("{name}_needs_singledispatch_on_the_impl_block_too", span = name.span());
    let constant = generated(&constant);
    quote!(const #constant: () = ();)
}

/// No one path names a function that may be free or associated, so its body moves to one that has a path.
///
/// ```text
/// fn name(a: &A) {
///     enum __OverloadHome {}
///     impl __OverloadHome { fn name(a: &A) { /* the body */ } }
///     /* the registration of `__OverloadHome::name` */
///     __OverloadHome::name(a)
/// }
/// ```
fn expand_free_or_associated(paths: &Paths, registered: Registered) -> TokenStream {
    let scope = Scope { prefix: quote!(__OverloadHome::), self_type: None, is_closed: false };
    let registration = registered.registration(paths, &scope);
    let function = registered.function;
    let Forwarding { sig, args, .. } = function.forwarding();
    let name = &sig.ident;
    let generics = function.generic_arguments();
    let call = function.complete_call(quote!(__OverloadHome::#name::<#(#generics),*>(#(#args),*)));

    let shares = attributes::share(&function.attrs);
    let inner = Function { attrs: shares.implementation, ..function.clone() };
    let body = quote!(enum __OverloadHome {} impl __OverloadHome { #inner } #registration #call);
    let outer = Function { attrs: shares.interface, sig, body: Some(Body::new(body)), ..function };
    // Dispatch calls the inner function, so the outer one may have no caller.
    quote!(#[allow(dead_code)] #outer)
}
