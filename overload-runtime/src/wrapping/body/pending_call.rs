//! What a decorator is called with: a call, and the body that it leads to.
//!
//! Each generic function on the way is compiled again for each layer of each wrapped function. So one
//! function, `make`, does all the work, and the checks are only bounds.
//!
//! Trusted: the fields of `PendingCall` must stay private to the parent module, and its type
//! parameters invariant (rule 2 there).
#![allow(clippy::type_complexity)]

use crate::wrapping::api::call::Call;
use crate::wrapping::api::function_info::Site;
use crate::wrapping::checks::fitting::{Admits, Fits};
use crate::wrapping::checks::returns::Returns;
use crate::wrapping::storage::call_slot::StoresCall;
use crate::wrapping::storage::held_call::HeldCall;
use crate::wrapping::storage::injected::InjectedArgs;
use crate::wrapping::storage::needs::Needs;
use crate::wrapping::storage::slot::Slot;
use core::marker::PhantomData;

/// A call and its body, which only a `BoundCall` can run.
pub struct PendingCall<C, Shape, Held, Needs, Body, Mode> {
    pub(super) held: Held,
    pub(super) body: Body,
    // Invariant, or rustc would not carry the decorator's types down to the closure.
    pub(super) types:
        PhantomData<fn(*mut C, *mut Shape, *mut Held, *mut Needs, *mut Body, *mut Mode)>,
}

/// The `Mode` of a sync body.
pub(super) type SyncMode = ();

/// The `Mode` of an async body. Generated code spells it out, as that is short in messages.
pub(super) type AsyncMode = ((),);

/// The `PendingCall` of a sync decorator. It spells out `Held`, so the decorator needs no bound
/// `HoldsCall<C>`, in which `C` could not hide a lifetime.
pub type SyncPendingCall<C, Shape, InjectedArgs, Needs, Body> =
    PendingCall<C, Shape, HeldCall<Slot<C>, InjectedArgs>, Needs, Body, SyncMode>;

/// Reads the call and the needs off the type of a decorator's first parameter.
#[diagnostic::on_unimplemented(
    message = "this function is not a decorator",
    label = "put `#[decorator]` on its definition"
)]
pub trait Expects<C, Needs> {}

#[diagnostic::do_not_recommend]
impl<C, Shape, Held, Needs, Body, Mode> Expects<C, Needs>
    for PendingCall<C, Shape, Held, Needs, Body, Mode>
{
}

/// Makes the first `Parameter` of a decorator.
///
/// `Self` is the proof that the decorator fits the call, which is `()` or else stays unknown. Only with
/// it does rustc find an impl and check the body against the decorator's bounds, so a decorator that
/// does not fit gives one error.
pub trait MakePendingCall<Parameter, S, A, R, Injected, Shape, Place, Body> {
    /// - `place` is `()` for a sync function, and else a `&mut impl CallSlot`.
    /// - `_expected` gets its type from the decorator's signature. As it stands before `body`, rustc
    ///   knows the types of the closure's parameters when it checks the closure.
    /// - `Taken` is the call that the decorator takes, and `Declared` its `Needs`.
    #[allow(clippy::too_many_arguments)]
    fn make<Taken, Declared, const RETURNS_FUTURE: bool>(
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
        Parameter: Expects<Taken, Declared>,
        Declared: Admits<Returns<R, RETURNS_FUTURE>, Call<S, A, R>>,
        Declared::Call: Fits<Taken, Proof = Self>;
}

/// The `Parameter` of a sync decorator.
type SyncParameter<C, Injected, Shape, Reuse, Reach, const REFUSES: bool, Body> = SyncPendingCall<
    C,
    Shape,
    InjectedArgs<Injected, Reuse, false>,
    Needs<Reuse, Reach, REFUSES>,
    Body,
>;

/// The `Parameter` of an async decorator.
type AsyncParameter<C, Injected, Shape, Reuse, Reach, const REFUSES: bool, Body, Storage> =
    PendingCall<
        C,
        Shape,
        HeldCall<Storage, InjectedArgs<Injected, Reuse, true>>,
        Needs<Reuse, Reach, REFUSES>,
        Body,
        AsyncMode,
    >;

/// Implements `MakePendingCall` for one of those two. `store` says where the call goes.
macro_rules! impl_make_pending_call {
    (
        generics: [$($generics:tt)*],
        parameter: $parameter:ty,
        store: |$call:ident, $place:tt: $place_type:ty| $storage:expr,
    ) => {
        impl<S, A, R, Injected, Shape, Reuse, const REFUSES: bool, Body, $($generics)*>
            MakePendingCall<$parameter, S, A, R, Injected, Shape, $place_type, Body> for ()
        {
            #[inline]
            fn make<Taken, Declared, const RETURNS_FUTURE: bool>(
                _: Returns<R, RETURNS_FUTURE>,
                site: &'static Site,
                this: S,
                args: A,
                injected: Injected,
                _: PhantomData<Shape>,
                $place: $place_type,
                _: PhantomData<Self>,
                _: PhantomData<$parameter>,
                body: Body,
            ) -> $parameter {
                let $call = Call { this, args, site, result: PhantomData };
                let injected = InjectedArgs { values: Slot::Full(injected), reuse: PhantomData };
                let held = HeldCall { storage: $storage, injected };
                PendingCall { held, body, types: PhantomData }
            }
        }
    };
}

impl_make_pending_call! {
    generics: [Reach],
    parameter: SyncParameter<Call<S, A, R>, Injected, Shape, Reuse, Reach, REFUSES, Body>,
    store: |call, _: ()| Slot::Full(call),
}

impl_make_pending_call! {
    generics: [Reach: StoresCall<Call<S, A, R>, Place, Storage = Storage>, Place, Storage],
    parameter: AsyncParameter<Call<S, A, R>, Injected, Shape, Reuse, Reach, REFUSES, Body, Storage>,
    store: |call, place: Place| Reach::store(call, place),
}
