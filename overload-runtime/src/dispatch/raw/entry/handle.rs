//! A dispatcher with its types.
//!
//! Trusted: a handle is invariant in those, and an open one's thunk is `'static` (fact 5).

use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::checks::qualifiers::{Closed, Open};
use crate::dispatch::raw::slow_path::descriptor::DispatcherRef;
use core::marker::PhantomData;

/// Every method is called through a `Thunk`, a function pointer whose last parameters are a
/// `CallTarget<Method>` and, if it is async, a witness of the future's lifetime. `Method` is `()` in a
/// call. `Shape` and `Scope` are those of `checks::qualifiers`.
///
/// No bound can name the parameters of such a pointer. So a list `A` of arguments is the thunk's
/// because rustc accepts a call of the thunk with it: the call that follows `select`, or else one in
/// a closure `_call`, which never runs. That is fact 5, which each function of a handle relies on.
pub struct Handle<Thunk, Method, Shape, Scope> {
    pub(crate) dispatcher: fn() -> DispatcherRef,
    pub(crate) types: Invariant<(Thunk, Method, Shape, Scope)>,
}

type Invariant<T> = PhantomData<fn(T) -> T>;

impl<Thunk, Method, Shape, Scope> Clone for Handle<Thunk, Method, Shape, Scope> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Thunk, Method, Shape, Scope> Copy for Handle<Thunk, Method, Shape, Scope> {}

/// The handle of a dispatcher that any crate can add to. No method can choose a lifetime for it.
#[inline]
pub const fn open<Thunk: 'static, Method, Shape>(
    dispatcher: fn() -> DispatcherRef,
) -> Handle<Thunk, Method, Shape, Open> {
    Handle { dispatcher, types: PhantomData }
}

/// The handle of a dispatcher in a generic `impl`.
#[inline]
pub const fn closed<Thunk, Method, Shape, Lifetimes>(
    dispatcher: fn() -> DispatcherRef,
) -> Handle<Thunk, Method, Shape, Closed<Lifetimes>> {
    Handle { dispatcher, types: PhantomData }
}

/// Fixes the lifetimes of an `impl`, which its `Self` need not name.
#[inline]
pub const fn within<Lifetimes, Thunk, Method, Shape>(
    handle: Handle<Thunk, Method, Shape, Closed<Lifetimes>>,
) -> Handle<Thunk, Method, Shape, Closed<Lifetimes>> {
    handle
}

impl<Thunk, Method, Shape, Scope> Handle<Thunk, Method, Shape, Scope> {
    /// Gives a closure the type of the thunks that take such a target.
    #[inline]
    pub fn thunk_for(self, _: CallTarget<Method>, thunk: Thunk) -> Thunk {
        thunk
    }

    #[inline]
    pub(crate) fn dispatcher(self) -> DispatcherRef {
        (self.dispatcher)()
    }
}
