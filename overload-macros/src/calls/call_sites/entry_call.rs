//! Leads one call to the entry point for its number of arguments, or for keywords.
//!
//! ```text
//! x.f(a, b)    →  x.f_with_2_arguments(SHAPE, CHOOSE, a, b).call()
//! T::f(k = v)  →  T::f_with_keywords(bind1(PLAN, CHOOSE, v, ())).call()
//! f(a)         →  <f>::call_with_1_argument(SHAPE, CHOOSE, a).call()
//! ```
//!
//! The order of the arguments matters. `SHAPE` or `PLAN` stands first, to give the values their
//! expected types. `CHOOSE` is the first closure, so rustc reads it after the values, but before
//! the user's closures. See the runtime's `ranking/selection.rs`, and
//! `tests/expansions/calls.expanded.rs`.

use super::arguments::Arguments;
use super::callee::Callee;
use super::choosing_closure::choosing_closure;
use super::packed_argument::pack;
use crate::calls::spelling::{MAX_ARITY, entry_name, list_ending_in, turbofish_name};
use crate::syntax::spans::relocate;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{AngleBracketedGenericArguments, GenericArgument};

/// The entry point that a call goes to.
struct EntryPoint {
    /// All that stands before the parentheses.
    function: TokenStream,
    /// The value that carries a free function's turbofish.
    turbofish_marker: TokenStream,
    /// Where errors about the choice of an overload point.
    name_span: Span,
    /// Where errors about all the arguments point.
    parens_span: Span,
}

/// The call of `callee` with `arguments`, which stood in parentheses at `parens`.
pub fn entry_call(
    callee: Callee,
    turbofish: Option<AngleBracketedGenericArguments>,
    arguments: &Arguments,
    parens: Span,
) -> TokenStream {
    let generics: Vec<GenericArgument> = turbofish.into_iter().flat_map(|list| list.args).collect();
    let EntryPoint { function, turbofish_marker, name_span, parens_span } = match callee {
        Callee::Associated(before, name) | Callee::Method(before, name) => {
            member_entry(&before, &name, &generics, arguments.arity(), parens)
        }
        Callee::Free(path) => free_entry(&path, &generics, arguments),
    };
    let choose = choosing_closure(arguments, name_span);
    let values = arguments.reborrowed_values();
    let args = if arguments.keywords.is_empty() {
        let (span, private) = arguments.located_at(name_span);
        let shape = list_ending_in(arguments.kinds(), quote!(#private::Named<()>));
        quote_spanned! {span=>
            #private::shape_marker::<#shape, _, _, _>(#private::inference_default(), #turbofish_marker),
            #choose,
            #(#values),*
        }
    } else {
        pack(arguments, parens_span, &turbofish_marker, &choose, values)
    };
    let call = Ident::new("call", name_span);
    quote_spanned!(parens_span=> #function (#args).#call())
}

fn without_lifetimes(generics: &[GenericArgument]) -> Vec<&GenericArgument> {
    generics.iter().filter(|generic| !matches!(generic, GenericArgument::Lifetime(_))).collect()
}

/// The entry point of a method or an associated function, which stands beside that.
fn member_entry(
    before: &TokenStream,
    name: &Ident,
    generics: &[GenericArgument],
    arity: Option<usize>,
    parens: Span,
) -> EntryPoint {
    let turbofish_length = without_lifetimes(generics).len();
    let entry = entry_name(name, arity, turbofish_length);
    // The entry point of a set has a generic for each argument, and one more.
    let inferred = vec![quote!(_); arity.unwrap_or(1) + 1];
    let turbofish = (turbofish_length > 0).then(|| quote!(::<#(#generics,)* #(#inferred),*>));
    EntryPoint {
        function: quote!(#before #entry #turbofish),
        turbofish_marker: quote!(::core::marker::PhantomData),
        name_span: name.span(),
        parens_span: parens,
    }
}

/// The entry point of a free function, which belongs to the type of the same name.
fn free_entry(
    path: &TokenStream,
    generics: &[GenericArgument],
    arguments: &Arguments,
) -> EntryPoint {
    let span = path.clone().into_iter().last().map_or(path.span(), |last| last.span());
    // With one span for the whole path, rustc reports an unmet bound only once.
    let path = relocate(path, span);
    let private = &arguments.private;
    let arity = arguments.arity();
    let entry = entry_name(&format_ident!("call", span = span), arity, 0);
    let import = match arity {
        Some(arity) if arity > MAX_ARITY => refusing_entry(private, &entry, arity),
        _ => quote!(use #private::EntryPoints as _;),
    };
    // The arguments stay outside the block, which would end their temporaries.
    let member = |name: TokenStream| quote_spanned!(span=> ({ #import <#path>::#name }));
    let generics = without_lifetimes(generics);
    let turbofish_marker = if generics.is_empty() {
        quote!(::core::marker::PhantomData)
    } else {
        let name = turbofish_name(generics.len(), span);
        let function = member(quote!(#name::<#(#generics),*>));
        quote_spanned!(span=> #function())
    };
    EntryPoint {
        function: member(quote!(#entry)),
        turbofish_marker,
        name_span: span,
        parens_span: span,
    }
}

/// A trait with an entry point that words the error, as a set has none for so many arguments. A
/// function without other overloads has an inherent one, which rustc finds first.
fn refusing_entry(private: &TokenStream, entry: &Ident, arity: usize) -> TokenStream {
    let params = vec![quote!(_: impl ::core::marker::Sized); arity];
    quote! {
        #[allow(clippy::too_many_arguments)]
        trait __Entry {
            fn #entry(
                _: #private::ShapeMarker<#private::NoChoice>, _: fn(#private::NoChoice), #(#params),*
            ) -> #private::Returns<#private::Never> where Self: #private::TakesSoMany {
                ::core::unreachable!()
            }
        }
        impl<T> __Entry for T {}
    }
}
