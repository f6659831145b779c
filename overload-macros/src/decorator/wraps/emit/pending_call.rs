//! Writes the first argument of a decorator: the call, and the closure that runs when it proceeds.
//!
//! ```text
//! MakePendingCall::make(returns, &SITE, self, (x,), injected, shapes, slot, fits, expected,
//!     move |mut input, mut supplied| {
//!         let (opened, injected, free_slot) = unsafe { (&mut input).open_input() };
//!         let injected = (&mut supplied).join_injected(injected);
//!         INNER
//!     })
//! ```
//!
//! Trusted: this file writes the only `unsafe` blocks of `#[wraps]`. The inputs of the closure may
//! hold references whose lifetimes are erased, and the safety argument in the runtime's
//! `wrapping/body/` needs five things of this code:
//!
//! 1. The closure goes straight into `make`, so that only the runtime can call it.
//! 2. It calls each `unsafe fn` on its own parameter. Those parameters and `storage` have
//!    mixed-site hygiene, so that the user's code cannot name, replace or keep them.
//! 3. Each receiver has exactly the type of `self` of the runtime's inherent method. Otherwise a
//!    method of a user's trait could be chosen, and would get the input.
//! 4. None of the user's tokens stands inside an `unsafe` block.
//! 5. A future that is erased is an `async move` block, whose output is the call's result. The closure
//!    returns it, and rustc has found the erased type to be the real one but for its lifetimes.

use super::wrapped_function::WrappedFunction;
use super::{nesting, shapes};
use crate::decorator::site;
use crate::model::names::local_at;
use crate::syntax::spans::relocate;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

/// The code that makes a call.
pub struct PendingCall {
    /// Statements that must come before `value`. They declare [`fits`], among others.
    pub setup: TokenStream,
    pub value: TokenStream,
}

/// The variable whose type is the proof that a decorator fits its call. If it does not, that type
/// stays unknown, and rustc leaves out the errors that would follow from the first.
pub fn fits(span: Span) -> Ident {
    local_at("fits", span)
}

impl PendingCall {
    /// The call that the decorator at `depth` gets, whose closure runs `inner`.
    ///
    /// `values` is `receiver, (argument, ..)`. The variable `origin`, if there is one, gets the
    /// type that says whether the decorator is a standard one.
    pub fn new(
        function: &WrappedFunction,
        depth: usize,
        values: &TokenStream,
        origin: Option<&Ident>,
        inner: &TokenStream,
    ) -> Self {
        let decorator = &function.decorators[depth];
        let span = decorator.span();
        let support = relocate(&function.support, span);
        let result = function.results.inside_decorator(depth);
        let phantom = quote_spanned!(span=> ::core::marker::PhantomData);
        let mut setup = TokenStream::new();

        // An async decorator only points to its call, which lies in a slot of the function's
        // future.
        let slot = if function.is_async {
            // The slot that the outer call has left is used again, so that layers do not make the
            // future larger. After an arrow, the call has another type, and does not fit it.
            let free_slot = if depth > 0 && decorator.arrow.is_none() {
                let free_slot = local_at("free_slot", span);
                quote!(#free_slot)
            } else {
                quote!(#support::NoFreeSlot)
            };
            let call_slot = local_at("call_slot", span);
            setup.extend(quote_spanned!(span=> let mut #call_slot = #free_slot.call_slot();));
            quote_spanned!(span=> &mut #call_slot)
        } else {
            quote!(())
        };
        let fits = fits(span);
        setup.extend(quote_spanned!(span=> let #fits = #phantom;));

        let returns = if function.is_async {
            let returns = result.variable_at(span);
            quote!(#returns)
        } else {
            result.variable_marked_if_future(&support, span)
        };
        let site = site::name();
        let injected = local_at("injected", span);
        let shapes = shapes::of_call(&support, &function.written, &result.ty, decorator);
        // This argument takes its type from the decorator's signature. As it comes before the
        // closure, rustc knows the types of the closure's parameters when it checks that.
        let expected = match origin {
            Some(origin) => quote_spanned!(span=> #support::identify(#origin)),
            None => phantom,
        };
        let closure = closure(function, depth, span, inner);
        let value = quote_spanned! {span=>
            #support::MakePendingCall::make(
                #returns, &#site, #values, #injected, #shapes, #slot, #fits, #expected, #closure
            )
        };
        Self { setup, value }
    }
}

/// What the decorator at `depth` runs when it proceeds.
fn closure(
    function: &WrappedFunction,
    depth: usize,
    span: Span,
    inner: &TokenStream,
) -> TokenStream {
    let input = local_at("input", span);
    let supplied = local_at("supplied", span);
    let opened = local_at("opened", span);
    let injected = local_at("injected", span);
    let free_slot = local_at("free_slot", span);

    // An async input is opened through a `&mut`. A sync one is opened by value or through a `&mut`,
    // as the decorator's needs decide, and `into_receiver` gives whichever of the two that is.
    let mut statements = TokenStream::new();
    let receiver = if function.is_async {
        quote_spanned!(span=> (&mut #input))
    } else {
        let storage = local_at("storage", span);
        statements.extend(quote_spanned!(span=> let mut #storage = ::core::option::Option::None;));
        quote_spanned!(span=> #input.into_receiver(&mut #storage))
    };
    statements.extend(quote_spanned! {span=>
        let (#opened, #injected, #free_slot) = unsafe { #receiver.open_input() };
        let #injected = (&mut #supplied).join_injected(#injected);
        #inner
    });

    let body = if function.is_async {
        let result = function.results.inside_decorator(depth);
        let declare_result = result.equate_with_enclosing_result(&function.support);
        let future = quote_spanned!(span=> async move { #declare_result #statements });
        let is_innermost = depth + 1 == function.decorators.len();
        let future = if is_innermost { nesting::name_innermost(&future) } else { future };
        if function.bindings.params.iter().any(|param| param.is_injected) {
            let support = relocate(&function.support, span);
            erase_future(&support, &supplied, &result.variable_at(span), &future)
        } else {
            future
        }
    } else {
        quote_spanned!(span=> { #statements })
    };
    quote_spanned!(span=> move |mut #input, mut #supplied| #body)
}

/// The block of a closure that returns `future`. If its parameter `supplied` has an injected value, the
/// future loses its lifetimes, as a closure's result cannot have those of a parameter.
///
/// The `return` gives the closure's result the type of the future. The borrow checker skips that branch,
/// which cannot be reached, and so does not tie their lifetimes.
fn erase_future(
    support: &TokenStream,
    supplied: &Ident,
    returns: &Ident,
    future: &TokenStream,
) -> TokenStream {
    let span = supplied.span();
    let supplied_type = local_at("supplied_type", span);
    let real = local_at("real", span);
    let never = quote!(false && ::core::unreachable!());
    quote_spanned!(span=> {
        let #supplied_type = #support::type_of(&#supplied);
        let #real = #future;
        if #never {
            return #real;
        }
        unsafe { #support::ErasesFuture::erase(#supplied_type, #returns, #real) }
    })
}
