//! Asks the declaration for the code that a method's `next_method!()` may need.
//!
//! Such a method may pass on a value of its own class that no call has brought to the dispatcher. What
//! the runtime needs for that class, such as an instance of a generic fallback, can only be compiled
//! where the class is named: here. Each probe gives such a `Preparation`, or an empty one.
//!
//! ```text
//! fn of_number(number: &i32) -> String { next_method!() }
//! // has
//! const { &[
//!     PreparationProbe::<describe, NAME, 0, i32>::PREPARATION,
//!     PreparationProbe::<describe, NAME, GENERIC_FALLBACK, (PhantomData<i32>, ())>::PREPARATION,
//! ] }
//! ```

use super::site::Method;
use crate::calls::list;
use crate::dispatch::front::dispatcher_path::DispatcherPath;
use crate::dispatch::open::param_kind::Parameter;
use crate::syntax::guesses::is_plain_type;
use crate::syntax::{pointers, types};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Type;

/// The expression of the `&[Preparation]` for `method`.
pub fn preparations(
    method: &Method,
    dispatcher: &DispatcherPath,
    parameters: &[Parameter],
) -> TokenStream {
    // A constant cannot name a type that a closure leaves to inference.
    let has_inferred_type =
        parameters.iter().any(|parameter| types::has_inferred_type(&parameter.ty));
    if !method.calls_next_method || has_inferred_type {
        return quote!(&[]);
    }
    let private = &method.paths.private;
    let owner = dispatcher.owner();
    let name = dispatcher.name_hash();
    let probe = |parameter: &dyn ToTokens, class: &dyn ToTokens| quote!(<#private::PreparationProbe<#owner, #name, #parameter, #class>>);

    let mut preparations = Vec::new();
    let mut classes = Vec::new();
    for (index, Parameter { ty, borrows, .. }) in parameters.iter().enumerate() {
        let pointee = pointers::pointee(ty).map_or(ty, |(_, pointee)| pointee);
        if !matches!(pointee, Type::TraitObject(_) | Type::Slice(_)) {
            let probe = probe(&index, pointee);
            preparations.push(quote!(#probe::PREPARATION));
        }
        if may_be_alias_of_pointer(ty) {
            let probe = probe(&index, ty);
            preparations.push(quote!(#probe::PREPARATION_OF_POINTEE));
        }
        // A type parameter that is taken by value stands for a box too.
        let class = if borrows.is_some() { pointee } else { ty };
        classes.push(quote!(::core::marker::PhantomData<#class>));
    }
    let fallback = quote!({ #private::GENERIC_FALLBACK });
    let of_fallback = probe(&fallback, &list(classes));
    preparations.push(quote!(#of_fallback::PREPARATION));

    // `Unprepared` answers each probe that the declaration does not. One such probe keeps its import
    // from being unused, as an `allow` would clash with a user's `forbid`.
    let unanswered = probe(&fallback, &quote!(()));
    quote!(const {
        use #private::Unprepared as _;
        let _ = #unanswered::PREPARATION;
        &[#(#preparations),*]
    })
}

fn may_be_alias_of_pointer(ty: &Type) -> bool {
    let Type::Path(path) = types::bare(ty) else { return false };
    !is_plain_type(&path.path) && pointers::pointee(ty).is_none()
}
