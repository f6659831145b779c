//! `next_method!()`: from a method's parameters back to dispatched arguments.
//!
//! A registered function is an ordinary one, with no parameter for the call that it is part of.
//! So its thunk leaves a [`Frame`] in a thread-local, and the function's first statement takes it.
//! A function that is called directly finds none, and its next method is planned on the spot.

use super::argument::{Argument, Exclusive, Hold, Owned, Place, Shared};
use super::form::{Behind, Concrete, Found, KeptBy, Kind, MutableKind, Str, Value};
use super::pointer::{Wide, Word};
use super::step::Step;
use crate::dispatch::class::Class;
use crate::dispatch::declaration::Site;
use core::any::{Any, TypeId};
use core::cell::Cell;
use core::future::poll_fn;
use core::marker::PhantomData;
use core::pin::pin;
use core::ptr;
use std::boxed::Box;

std::thread_local! {
    static WAITING: Cell<Option<(Step, *const [Wide])>> = const { Cell::new(None) };
}

/// The step of a running method with `N` parameters, and its arguments before they were converted.
#[derive(Clone, Copy)]
pub struct Frame<const N: usize> {
    step: Option<Step>,
    pub(super) arguments: [Wide; N],
}

// SAFETY: the pointers are used only together with the parameters that were made from them.
unsafe impl<const N: usize> Send for Frame<N> {}
// SAFETY: as for `Send`.
unsafe impl<const N: usize> Sync for Frame<N> {}

impl<const N: usize> Frame<N> {
    const ABSENT: Self = Self { step: None, arguments: [Wide::NULL; N] };

    #[inline]
    pub fn new(step: Step) -> Self {
        Self { step: Some(step), ..Self::ABSENT }
    }

    /// Offers the frame to the function that `call` calls.
    #[inline]
    pub fn offer<R>(&self, call: impl FnOnce() -> R) -> R {
        struct Withdraw;
        impl Drop for Withdraw {
            #[inline]
            fn drop(&mut self) {
                WAITING.set(None);
            }
        }
        WAITING.set(self.step.map(|step| (step, ptr::from_ref(&self.arguments[..]))));
        let _withdraw = Withdraw;
        call()
    }

    /// Offers the frame to an async function, whose first statement runs at the first poll.
    pub async fn offer_async<F: Future>(self, future: F) -> F::Output {
        let (mut future, mut frame) = (pin!(future), Some(self));
        poll_fn(|context| match frame.take() {
            Some(frame) => frame.offer(|| future.as_mut().poll(context)),
            None => future.as_mut().poll(context),
        })
        .await
    }

    /// Takes the frame that was offered to the function at `site`.
    #[inline]
    pub fn take(site: &'static Site) -> Self {
        let Some((step, arguments)) = WAITING.take() else { return Self::ABSENT };
        let offered_to = step.method().site;
        // SAFETY: `offer` withdraws the pointer before it returns.
        match unsafe { &*arguments }.try_into() {
            Ok(arguments) if ptr::eq(offered_to, site) || offered_to == site => {
                Self { step: Some(step), arguments }
            }
            _ => Self::ABSENT,
        }
    }

    #[inline]
    pub fn onward(self) -> Onward<N> {
        Onward { frame: self, fresh: [None; N] }
    }
}

/// A parameter's value that is not the one that the dispatcher passed.
#[derive(Clone, Copy)]
pub struct Fresh {
    pub value: Wide,
    pub describe: fn() -> (Class, Option<Word>),
}

/// Gathers the arguments of one `next_method!()`.
pub struct Onward<const N: usize> {
    frame: Frame<N>,
    pub(super) fresh: [Option<Fresh>; N],
}

// SAFETY: as for `Frame`.
unsafe impl<const N: usize> Send for Onward<N> {}

impl<const N: usize> Onward<N> {
    #[inline]
    pub(super) fn running(&self) -> Option<Step> {
        self.frame.step
    }

    /// The running step, if `value` is still what it made of the argument at `position`.
    #[inline]
    fn unchanged<T: ?Sized, K: Kind<T>>(&self, position: usize, value: Wide) -> Option<Step> {
        self.running().filter(|step| {
            let found = Found::new(self.frame.arguments[position], *step, position);
            // SAFETY: the step was planned for this parameter. Only a shared `str` is read.
            Wide::of(unsafe { K::locate(found) }) == value
        })
    }

    #[inline]
    fn refresh<T: ?Sized, K: Kind<T>>(&mut self, position: usize, value: Wide) {
        self.fresh[position] = Some(Fresh { value, describe: K::describe });
    }
}

/// The roles that can go on.
pub struct Primary;
pub struct Around;

/// An `around` method goes on to methods for any part of the argument. Where nothing else may
/// point to it, the method must hold all of it, which only the declared type guarantees.
pub trait Covers<T: ?Sized, Declared: ?Sized> {}
impl<T: ?Sized, Declared: ?Sized> Covers<T, Declared> for Primary {}
impl<Declared: ?Sized> Covers<Declared, Declared> for Around {}

/// Keeps the impls of [`Widen`] apart; rustc infers it.
pub struct Dispatched;
pub struct Passed;

#[diagnostic::on_unimplemented(
    message = "`next_method!()` cannot pass this `{T}` on",
    label = "not enough for the next method",
    note = "the parameter needs the `&mut`, `+ Send` and `+ Sync` that the dispatcher declares",
    note = "an `around` method must take a `&mut dyn` or `Box<dyn _>` argument with the declared type itself, as the methods after it may need more than a base field"
)]
pub trait Widen<T, Form, Role, Way> {
    fn widen<const N: usize>(value: T, onward: &mut Onward<N>) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T, Form, Role> Widen<T, Form, Role, Passed> for T {
    #[inline(always)]
    fn widen<const N: usize>(value: T, _: &mut Onward<N>) -> T {
        value
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: ?Sized, K: Kind<T>, Role, P> Widen<&'a T, Behind<K>, Role, Dispatched>
    for Argument<Shared<'a>, P>
where
    P: Place<Threads: KeptBy<T>>,
{
    #[inline]
    fn widen<const N: usize>(value: &'a T, onward: &mut Onward<N>) -> Self {
        let mut value = Wide::of(value);
        match onward.unchanged::<T, K>(P::INDEX, value) {
            Some(_) => value = onward.frame.arguments[P::INDEX],
            None => onward.refresh::<T, K>(P::INDEX, value),
        }
        Self(Shared(value, PhantomData), PhantomData)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: ?Sized, K, Role, P> Widen<&'a mut T, Behind<K>, Role, Dispatched>
    for Argument<Exclusive<'a>, P>
where
    K: Kind<T> + MutableKind,
    Role: Covers<T, P::Declared>,
    P: Place<Threads: KeptBy<T>>,
{
    #[inline]
    fn widen<const N: usize>(value: &'a mut T, onward: &mut Onward<N>) -> Self {
        let mut value = Wide::of(&raw mut *value);
        match onward.unchanged::<T, K>(P::INDEX, value) {
            // Steps count offsets from the whole argument, but the pointer must stay one that was
            // made from the parameter.
            Some(step) => value.data = value.data.wrapping_byte_sub(step.offset(P::INDEX)),
            None => onward.refresh::<T, K>(P::INDEX, value),
        }
        Self(Exclusive(value, PhantomData), PhantomData)
    }
}

/// A kind that stays in its box when it is passed on.
pub trait BoxedKind<T: ?Sized> {
    fn rebox<P: Place<Declared: 'static>, const N: usize>(
        value: Box<T>,
        onward: &mut Onward<N>,
    ) -> Owned;
}

impl<T: ?Sized + 'static, K: Kind<T> + MutableKind> BoxedKind<T> for K {
    #[inline]
    fn rebox<P: Place<Declared: 'static>, const N: usize>(
        value: Box<T>,
        onward: &mut Onward<N>,
    ) -> Owned {
        let mut owned = Owned::new(value);
        let value = *owned.pointer();
        // The box may be a new one at the old address, so only the type can tell that the plan
        // holds: a concrete one, or a vtable that is known to stand for one.
        let is_declared = TypeId::of::<T>() == TypeId::of::<P::Declared>();
        let holds = |step: Step| {
            value.meta == Word::NONE || (is_declared && value.meta == step.meta(P::INDEX))
        };
        if !onward.running().is_some_and(holds) {
            onward.refresh::<T, K>(P::INDEX, value);
        }
        owned
    }
}

impl BoxedKind<str> for Str {
    fn rebox<P: Place, const N: usize>(value: Box<str>, onward: &mut Onward<N>) -> Owned {
        let mut owned = Owned::new(Box::new(value));
        onward.refresh::<Box<str>, Concrete>(P::INDEX, *owned.pointer());
        owned
    }
}

#[diagnostic::do_not_recommend]
impl<T: ?Sized, K: BoxedKind<T>, Role, P> Widen<Box<T>, Behind<K>, Role, Dispatched>
    for Argument<Owned, P>
where
    Role: Covers<T, P::Declared>,
    P: Place<Threads: KeptBy<T>, Declared: 'static>,
{
    #[inline]
    fn widen<const N: usize>(value: Box<T>, onward: &mut Onward<N>) -> Self {
        Self(K::rebox::<P, N>(value, onward), PhantomData)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Any, P> Widen<T, Value, Primary, Dispatched> for Argument<Owned, P>
where
    P: Place<Threads: KeptBy<T>, Declared: 'static>,
{
    #[inline]
    fn widen<const N: usize>(value: T, onward: &mut Onward<N>) -> Self {
        Self(Concrete::rebox::<P, N>(Box::new(value), onward), PhantomData)
    }
}
