//! The statements that add a class or an edge to the `DispatchState` in the local `state`.
//!
//! Trusted: [`add_accessor`] must have rustc check the closure for every lifetime. The runtime sees it
//! only with `'static` for that.

use crate::dispatch::paths::Paths;
use crate::model::names;
use crate::syntax::print::display;
use crate::syntax::spans::mixed_site_at;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, Token, TraitBound, Type};

/// Puts `from` under the trait object `to`. The closure compiles only if `from` coerces to it.
pub fn add_edge(paths: &Paths, from: &Type, to: &Type) -> TokenStream {
    let private = &paths.private;
    let state = names::local("state");
    let value = names::local_at("value", to.span());
    let error_type = paths.probe(from, quote!(ERROR_TYPE));
    let as_any = paths.probe(from, quote!(AS_ANY));
    quote!(#private::DispatchState::add_is_a::<#from, #to>(#state, |#value| #value, #error_type, #as_any);)
}

/// Puts a `from` under the trait `bound` wherever `accessor` answers.
pub fn add_accessor(
    paths: &Paths,
    from: &Type,
    bound: &TraitBound,
    accessor: &Expr,
) -> TokenStream {
    let private = &paths.private;
    let state = names::local("state");
    let checked = names::local("accessor");
    let to = object_of(bound);
    let error_type = paths.probe(from, quote!(ERROR_TYPE));
    let code = match accessor {
        Expr::Closure(closure) => display(&closure.body),
        other => display(other),
    };
    // With this span, `line!` gives the line of the closure.
    let place = quote_spanned!(accessor.span()=> file: ::core::file!(), line: ::core::line!());
    // With a `+ '__value`, rustc would report a name that is no trait a second time.
    let answer = quote!(::core::option::Option<&'__value #to>);
    // A lifetime that the trait elides would be `'__value` in the answer, and `'static` in the class. The
    // function type without parameters refuses one.
    quote! {
        #private::DispatchState::add_accessor::<#from, #to>(
            #state,
            const {
                let _: ::core::marker::PhantomData<fn() -> #to>;
                let #checked: for<'__value> fn(&'__value #private::Static<#from>) -> #answer = #accessor;
                #checked
            },
            #private::AccessorSite { #place, code: #code },
            #error_type,
        );
    }
}

/// Adds `ty` without an edge, so that messages can name it.
pub fn add_class(paths: &Paths, ty: &Type) -> TokenStream {
    let state = names::local("state");
    let error_type = paths.probe(ty, quote!(ERROR_TYPE));
    quote!(#state.add_class::<#ty>(#error_type);)
}

/// `dyn bound`, at the place of `bound`.
pub fn object_of(bound: &dyn ToTokens) -> Type {
    let keyword = Token![dyn](mixed_site_at(bound.span()));
    let object = quote!(#keyword #bound);
    syn::parse2(object.clone()).unwrap_or(Type::Verbatim(object))
}
