//! What a decorator is called with: a call, and the body that it leads to.
//!
//! Each generic function on the way is compiled again for each layer of each wrapped function. So one
//! function does all the work, and the checks are only bounds.
#![allow(clippy::type_complexity)]

use crate::wrapping::api::call::Call;
use crate::wrapping::api::function_info::Site;
use crate::wrapping::checks::fitting::{Admits, Fits};
use crate::wrapping::checks::returns::Returns;
use crate::wrapping::storage::held_call::{HeldCall, InjectedArgs, StoresCall};
use crate::wrapping::storage::needs::Needs;
use crate::wrapping::storage::slot::Slot;
use core::marker::PhantomData;

/// A call and its body, which only a `BoundCall` can run.
///
/// `Mode` is `()` for a sync body. For an async one it is `[T; 1]`, where `T` is the form in which
/// the decorator supplies a value.
pub struct PendingCall<C, Shape, Held, Needs, Body, Mode>(
    pub(super) Held,
    pub(super) Body,
    // Invariant, or rustc would not carry the decorator's types down to the closure.
    pub(super) PhantomData<fn(*mut C, *mut Shape, *mut Held, *mut Needs, *mut Body, *mut Mode)>,
);

/// That of a sync decorator, which needs no bound on the call's type: none could hide a lifetime.
pub type SyncPendingCall<C, Shape, InjectedArgs, Needs, Body> =
    PendingCall<C, Shape, HeldCall<Slot<C>, InjectedArgs>, Needs, Body, ()>;

/// What the signature of a decorator says of its first parameter.
#[diagnostic::on_unimplemented(
    message = "this function is not a decorator",
    label = "put `#[decorator]` on its definition"
)]
pub trait Expects<C, Needs> {}

#[diagnostic::do_not_recommend]
impl<C, Shape, Held, N, Body, Mode> Expects<C, N> for PendingCall<C, Shape, Held, N, Body, Mode> {}

/// Makes the `Parameter` of a decorator. `Self` is the proof that the decorator fits the call: only
/// then does rustc find an impl, and hold the body to the decorator's bounds.
pub trait MakePendingCall<Parameter, S, A, R, Injected, Shape, Place, Body> {
    /// `place` is `()` for a sync function, and else a room. `_expected` takes its type from the
    /// decorator's signature, which thus reaches the closure before rustc checks that.
    #[allow(clippy::too_many_arguments)]
    fn make<Taken, N, const RETURNS_FUTURE: bool>(
        _returns: Returns<R, RETURNS_FUTURE>,
        site: &'static Site,
        this: S,
        args: A,
        injected: Injected,
        _shape: PhantomData<Shape>,
        place: Place,
        _proof: PhantomData<Self>,
        _expected: PhantomData<Parameter>,
        body: Body,
    ) -> Parameter
    where
        Parameter: Expects<Taken, N>,
        N: Admits<Returns<R, RETURNS_FUTURE>, Call<S, A, R>>,
        N::Call: Fits<Taken, Proof = Self>;
}

/// Gives the proof its impl for one kind of `$parameter`, in which the call lies at `$home`.
macro_rules! seal {
    (
        [$($generics:tt)*] $parameter:ty,
        |$call:ident, $place:tt: $place_type:ty| $home:expr
    ) => {
        impl<S, A, R, I, Shape, Reuse, const F: bool, Body, $($generics)*>
            MakePendingCall<$parameter, S, A, R, I, Shape, $place_type, Body> for ()
        {
            #[inline]
            fn make<Taken, N, const RETURNS_FUTURE: bool>(
                _: Returns<R, RETURNS_FUTURE>,
                site: &'static Site,
                this: S,
                args: A,
                injected: I,
                _: PhantomData<Shape>,
                $place: $place_type,
                _: PhantomData<Self>,
                _: PhantomData<$parameter>,
                body: Body,
            ) -> $parameter {
                let $call = Call { this, args, site, result: PhantomData };
                let luggage = InjectedArgs(Slot::Full(injected), PhantomData);
                PendingCall(HeldCall { home: $home, luggage }, body, PhantomData)
            }
        }
    };
}

seal! {
    [Reach]
    SyncPendingCall<Call<S, A, R>, Shape, InjectedArgs<I, Reuse, false>, Needs<Reuse, Reach, F>, Body>,
    |call, _: ()| Slot::Full(call)
}

seal! {
    [Reach: StoresCall<Call<S, A, R>, Place, Storage = Storage>, Place, Storage, Form]
    PendingCall<
        Call<S, A, R>, Shape, HeldCall<Storage, InjectedArgs<I, Reuse, true>>, Needs<Reuse, Reach, F>, Body,
        [Form; 1],
    >,
    |call, room: Place| Reach::house(call, room)
}
