//! Finishes the async form that is derived from a sync decorator.
//!
//! ```text
//! async fn for_async_fn<S, A, R, ..>(pending: .., own: ..) -> R {
//!     if false { return d::<S, A, R, ..>(pretend(), own); }
//!     BODY
//! }
//! ```
//!
//! The branch never runs. Without it, `dead_code` would report the sync form `d` of a decorator
//! that wraps only async functions.

use super::hidden_types::HiddenTypes;
use crate::decorator::define::body::Obstacle;
use crate::model::{Function, attributes};
use crate::syntax::tokens::mentions;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{FnArg, parse_quote};

/// Completes the signature of `form`, which was derived from `written`, and returns its body.
/// `code` is the user's body with its `.await`s, in which `obstacle` was found.
pub fn finish(
    form: &mut Function,
    written: &Function,
    hidden: &HiddenTypes,
    obstacle: Option<Obstacle>,
    mut code: TokenStream,
) -> TokenStream {
    // Clippy already reports on the sync form, and would repeat each warning here.
    form.attrs.push(parse_quote!(#[allow(clippy::all, clippy::pedantic, clippy::nursery)]));
    if let Some(obstacle) = obstacle {
        make_uncallable(form, hidden.support, obstacle);
        code = quote!(::core::unreachable!());
    }

    let support = hidden.support;
    let any_value = quote!(#support::Returns::TYPE.pretend());
    let mut returned = call_sync_form(form, hidden, &any_value);
    if obstacle.is_none() && mentions(&form.sig.output, "impl") {
        // The two forms hide different types behind `impl Trait`, so one cannot return the other's.
        returned = quote!({ let _ = #returned; #any_value });
    }
    let allow_deprecated = attributes::allow_deprecated(&written.attrs);
    quote!(if false { #allow_deprecated return #returned; } #code)
}

/// Gives `form` a bound that nothing meets, and whose message names the `obstacle`. So the
/// decorator still serves sync functions, and only its use on an async one is an error.
fn make_uncallable(form: &mut Function, support: &TokenStream, obstacle: Obstacle) {
    let unmet = match obstacle {
        Obstacle::Closure => quote!(ProceedsOutsideClosures),
        Obstacle::OutOfSight => quote!(ProceedsInSight),
        Obstacle::Static => quote!(DeclaresNoStatic),
    };
    form.sig.generics.make_where_clause().predicates.push(parse_quote!(__Shape: #support::#unmet));
    if let Some(FnArg::Receiver(receiver)) = form.sig.inputs.first_mut() {
        // Without the user's body, `mut self` would be an unused `mut`.
        receiver.mutability = None;
    }
}

/// A call of the sync form, as the async `form` writes it, with `pending_call` as its first
/// argument.
fn call_sync_form(
    form: &Function,
    hidden: &HiddenTypes,
    pending_call: &TokenStream,
) -> TokenStream {
    let owner = hidden.options.is_associated.then(|| quote!(Self::));
    let mut name = form.sig.ident.clone();
    name.set_span(Span::call_site());
    let generics = sync_generic_arguments(form);
    let body_type = hidden.sync_body_pointer();
    let this = form.receiver().map(|receiver| receiver.self_token).into_iter();
    let own_params = form.params().last().map(|param| &param.pat);
    quote!(#owner #name::<#(#generics,)* #body_type>(#(#this,)* #pending_call, #own_params))
}

/// The generic arguments of the sync form before its `__Body`, as the async `form` names them.
fn sync_generic_arguments(form: &Function) -> Vec<&Ident> {
    let mut arguments = form.generic_arguments();
    arguments.retain(|name| *name != "__Body" && *name != "__FutureToAwait");
    arguments
}
