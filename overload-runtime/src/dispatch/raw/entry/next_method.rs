//! `next_method!()`: from a method's parameters back to dispatched arguments.
//!
//! A registered function is an ordinary one, with no parameter for the call that it is part of.
//! So its thunk leaves an [`NextMethodContext`] in a thread-local, and the function's first statement takes it.
//! A function that is called directly finds none, and its next method is planned for its arguments.

use super::handle::Handle;
use crate::dispatch::hierarchy::Class;
use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::erased::fat_ptr::{FatPtr, Word, is_wide};
use crate::dispatch::raw::erased::ownership::{Carrier, ErasedPtr, InPlace, Pointer};
use crate::dispatch::raw::params::argument::{
    Argument, Arguments, Contents, Pair, Passed, Target, swap_if,
};
use crate::dispatch::raw::params::declared_form::{
    Counted, Declared, Enum, ErrorObject, Exact, Generic, KeptBy, Object, Opens,
};
use crate::dispatch::raw::params::param_kind::{
    Borrow, BorrowedText, Boxed, ByValue, Concrete, CopiedText, Describes, NotStr, Str, Value,
};
use crate::dispatch::raw::params::take::is;
use crate::dispatch::raw::slow_path::guarded_call::GuardCall;
use crate::dispatch::raw::slow_path::identify::{Fresh, Written};
use crate::dispatch::resolution::{DeclaredKind, PointerMode, Site};
use core::any::{Any, TypeId};
use core::cell::Cell;
use core::future::poll_fn;
use core::marker::PhantomData;
use core::mem::ManuallyDrop;
use core::pin::pin;
use core::ptr;
use std::boxed::Box;
use std::rc::Rc;
use std::string::String;
use std::sync::{Arc, Mutex};

std::thread_local! {
    static WAITING: Cell<Option<(CallTarget, *const [ErasedPtr])>> = const { Cell::new(None) };
}

/// The step of a running method with `N` parameters, and its whole arguments.
#[derive(Clone, Copy)]
pub struct NextMethodContext<const N: usize> {
    step: Option<CallTarget>,
    arguments: [ErasedPtr; N],
}

impl<const N: usize> NextMethodContext<N> {
    #[inline]
    pub fn new<M>(step: CallTarget<M>, arguments: &impl Arguments) -> Self {
        Self {
            step: Some(CallTarget::new(step.0)),
            arguments: core::array::from_fn(|at| arguments.held(at)),
        }
    }

    /// Offers this to the function that `call` calls.
    #[inline]
    pub fn during<R>(self, call: impl FnOnce() -> R) -> R {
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

    /// Offers this to an async function, whose first statement runs at the first poll.
    pub async fn during_async<F: Future>(self, future: F) -> F::Output {
        let (mut future, mut offer) = (pin!(future), Some(self));
        poll_fn(|context| match offer.take() {
            Some(offer) => offer.during(|| future.as_mut().poll(context)),
            None => future.as_mut().poll(context),
        })
        .await
    }

    /// Takes what was offered to the function at `site`, by the dispatcher `family`.
    #[inline]
    fn take(site: &'static Site, family: Word) -> Self {
        let taken = WAITING.take().and_then(|(step, arguments)| {
            let context = step.context();
            let is_own = context.family == family
                && (ptr::eq(context.method.site, site) || context.method.site == site);
            // SAFETY: `during` withdraws the pointer before it returns.
            let arguments = unsafe { &*arguments }.try_into().ok()?;
            is_own.then_some(Self { step: Some(step), arguments })
        });
        taken.unwrap_or(Self { step: None, arguments: [ErasedPtr::NULL; N] })
    }
}

/// What a method has taken of its call. It is `Send` and `Sync` if `Wholes` is `Send` (fact 6).
pub struct Frame<H, Wholes, const N: usize> {
    handle: H,
    site: &'static Site,
    offer: NextMethodContext<N>,
    wholes: PhantomData<Mutex<Wholes>>,
}

impl<H: Copy, Wholes, const N: usize> Clone for Frame<H, Wholes, N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: Copy, Wholes, const N: usize> Copy for Frame<H, Wholes, N> {}

impl<Thunk: Copy, Shape, Scope> Handle<Thunk, (), Shape, Scope> {
    #[inline]
    pub fn frame<A: Arguments, R, const N: usize>(
        self,
        site: &'static Site,
        _call: impl FnOnce(Thunk, CallTarget, A) -> R,
    ) -> Frame<Self, A::Wholes, N> {
        Frame {
            handle: self,
            site,
            offer: NextMethodContext::take(site, self.source().family),
            wholes: PhantomData,
        }
    }
}

/// An argument of `next_method!()`, and what it is if it is new.
pub struct Widened<A>(A, Option<(usize, Fresh)>);

/// A list of them.
pub trait Onward {
    type Arguments: Arguments;

    fn split(self, fresh: &mut [Option<Fresh>]) -> Self::Arguments;
}

impl Onward for () {
    type Arguments = ();

    #[inline]
    fn split(self, _: &mut [Option<Fresh>]) {}
}

impl<A, Rest: Onward> Onward for (Widened<A>, Rest)
where
    (A, Rest::Arguments): Arguments,
{
    type Arguments = (A, Rest::Arguments);

    #[inline]
    fn split(self, fresh: &mut [Option<Fresh>]) -> Self::Arguments {
        let (Widened(argument, own), rest) = self;
        if let Some((at, own)) = own {
            fresh[at] = Some(own);
        }
        (argument, rest.split(fresh))
    }
}

impl<Thunk: Copy, Shape, Scope, Wholes, const N: usize>
    Frame<Handle<Thunk, (), Shape, Scope>, Wholes, N>
{
    #[inline]
    pub fn widen<'slot, P, Role, Hint, A: Widen<'slot, P, Hint, Role>>(
        self,
        value: P,
        _: Hint,
        slot: &'slot mut Option<A::Slot>,
    ) -> Widened<A> {
        A::widen(value, &self.offer, slot)
    }

    /// The same for a `&str` that the method's result shows no borrow of.
    #[inline]
    pub fn widen_text<'slot, P, Role, Hint, A: WidenText<'slot, P, Hint, Role>>(
        self,
        text: P,
        _: Hint,
        slot: &'slot mut Option<String>,
    ) -> Widened<A> {
        A::widen_text(text, &self.offer, slot)
    }

    #[inline]
    #[track_caller]
    pub fn select_next<L: Onward>(self, list: L) -> (L::Arguments, Thunk, CallTarget) {
        let mut fresh = [None; N];
        let arguments = list.split(&mut fresh);
        self.select(arguments, &fresh)
    }

    /// The same for a symmetric method, whose arguments go on in the order of the call.
    #[inline]
    #[track_caller]
    pub fn select_next_in_call_order<L: Onward<Arguments: Arguments<Forms: Pair>>>(
        self,
        list: L,
    ) -> (L::Arguments, Thunk, CallTarget) {
        let (mut fresh, is_swapped) =
            ([None; N], self.offer.step.is_some_and(CallTarget::is_swapped));
        let arguments = swap_if(is_swapped, list.split(&mut fresh));
        if is_swapped {
            fresh.swap(0, 1);
        }
        self.select(arguments, &fresh)
    }

    #[inline]
    #[track_caller]
    fn select<A: Arguments>(
        &self,
        arguments: A,
        fresh: &[Option<Fresh>],
    ) -> (A, Thunk, CallTarget) {
        let (running, fresh) = (self.offer.step, &fresh[..A::COUNT]);
        let as_planned =
            running.map(CallTarget::context).filter(|_| fresh.iter().all(Option::is_none));
        let mut asking = GuardCall::new(arguments);
        let step = match as_planned.and_then(|context| CallTarget::at(context.next)) {
            Some(next) => next,
            None => match self.handle.source().find_next(self.site, running, fresh, &mut asking) {
                Ok(next) => next,
                Err(error) => error.raise(),
            },
        };
        let (thunk, step) = self.handle.enter(step);
        (asking.arguments, thunk, step)
    }
}

/// The type of a parameter. An argument in its place lives no longer than it does (fact 6).
pub struct ParameterType<T>(PhantomData<fn() -> T>);

impl<T> Clone for ParameterType<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for ParameterType<T> {}

impl<T> ParameterType<T> {
    #[inline]
    pub fn new(_: &T) -> Self {
        Self(PhantomData)
    }

    #[inline]
    pub fn same_type(self, value: T) -> T {
        value
    }
}

/// The declared pointer `Self` can be made of a `P` again. A loan lasts for `'call`, and `'slot`
/// is that of room for a value.
pub trait Rewrap<'call, 'slot, P, Hint> {
    type Via: Pointer<Target: 'static>;
    type Class: Describes<<Self::Via as core::ops::Deref>::Target>;
    type Slot;

    fn start(value: P, slot: &'slot mut Option<Self::Slot>) -> Self::Via;
}

macro_rules! regains {
    ($([$($bounds:tt)*] $declared:ty: $taken:ty, $hint:ty => $via:ty, $class:ty, $start:expr;)*) => {$(
        impl<'a, 'call, O: ?Sized, $($bounds)*> Rewrap<'call, '_, $taken, $hint> for $declared {
            type Via = $via;
            type Class = $class;
            type Slot = ();

            #[inline]
            fn start(value: $taken, _: &mut Option<()>) -> $via {
                $start(value)
            }
        }
    )*};
    ($([$($bounds:tt)*] $declared:ty: $taken:ty, $hint:ty;)*) => {
        regains!($([T: ?Sized + 'static, K: Describes<T> $($bounds)*] $declared: $taken, $hint => $taken, K, core::convert::identity;)*);
    };
}

regains! {
    [] &'a O: &'a T, Borrow<K>;
    [] &'a O: &'a T, Value<K>;
    [+ NotStr] &'a mut O: &'a mut T, Borrow<K>;
    [+ NotStr] &'a mut O: &'a mut T, Value<K>;
    [+ NotStr] Box<O>: Box<T>, Boxed<K>;
    [] Rc<O>: Rc<T>, Value<K>;
    [] Arc<O>: Arc<T>, Value<K>;
    [] Rc<O>: &'call T, Borrow<K>;
    [] Arc<O>: &'call T, Borrow<K>;
    [] InPlace<'call, O>: &'call T, Borrow<K>;
}

regains! {
    [T: Any, K] Box<O>: T, Value<K> => Box<T>, Concrete, Box::new;
    [] Box<O>: Box<str>, Boxed<Str> => Box<Box<str>>, Concrete, Box::new;
}

impl<'call, O: ?Sized, T: Any, Hint: ByValue> Rewrap<'call, 'call, T, Hint> for InPlace<'call, O> {
    type Via = InPlace<'call, T>;
    type Class = Concrete;
    type Slot = ManuallyDrop<T>;

    #[inline]
    fn start(value: T, slot: &'call mut Option<ManuallyDrop<T>>) -> Self::Via {
        InPlace::new(value, slot, |same| same)
    }
}

/// The roles that can go on.
pub struct Primary;
pub struct Around;

/// An `around` method goes on to methods for any part of the argument. Where nothing else may
/// point to it, the method must hold all of it, which only the declared type guarantees.
pub trait Covers<Via, Declared: ?Sized> {}
impl<Via, Declared: ?Sized> Covers<Via, Declared> for Primary {}
impl<Declared: ?Sized> Covers<&mut Declared, Declared> for Around {}
impl<T: ?Sized, Declared: ?Sized> Covers<&T, Declared> for Around {}
impl<T: ?Sized, Declared: ?Sized> Covers<Box<T>, Declared> for Around {}
impl<T: ?Sized, Declared: ?Sized> Covers<Rc<T>, Declared> for Around {}
impl<T: ?Sized, Declared: ?Sized> Covers<Arc<T>, Declared> for Around {}
impl<T: ?Sized, Declared: ?Sized> Covers<InPlace<'_, T>, Declared> for Around {}

#[diagnostic::on_unimplemented(
    message = "`next_method!()` cannot pass this `{P}` on",
    label = "not enough for the next method",
    note = "the parameter needs the `&mut`, `Send` and `Sync` that the dispatcher declares",
    note = "an `around` method must take a `&mut` argument with the declared type itself, as the methods after it may need more than a part"
)]
pub trait Widen<'slot, P, Hint, Role>: Sized {
    type Slot;

    fn widen<const N: usize>(
        value: P,
        offer: &NextMethodContext<N>,
        slot: &'slot mut Option<Self::Slot>,
    ) -> Widened<Self>;
}

#[diagnostic::do_not_recommend]
impl<T, Hint, Role> Widen<'_, T, Hint, Role> for Passed<T> {
    type Slot = ();

    #[inline]
    fn widen<const N: usize>(
        value: T,
        _: &NextMethodContext<N>,
        _: &mut Option<()>,
    ) -> Widened<Self> {
        Widened(Self(value), None)
    }
}

#[diagnostic::do_not_recommend]
impl<'call, 'slot, D, F, const AT: usize, C: Carrier, P, Hint, Role, V> Widen<'slot, P, Hint, Role>
    for Argument<'call, D, F, AT, C>
where
    F: Declared<D, Carrier = C>,
    D: Rewrap<'call, 'slot, P, Hint, Via = V>,
    V: Pointer<Target: 'static>,
    F::Markers: KeptBy<V::Target>,
    F::Opener: Keeps<V::Target, Contents<D, F>>,
    Role: Covers<V, Contents<D, F>>,
{
    type Slot = D::Slot;

    #[inline]
    fn widen<const N: usize>(
        value: P,
        offer: &NextMethodContext<N>,
        slot: &'slot mut Option<D::Slot>,
    ) -> Widened<Self> {
        let held = ErasedPtr::new(D::start(value, slot));
        if let Some(whole) = Self::as_planned::<V>(held, offer.step, offer.arguments[AT]) {
            return Widened(Self::new(whole), None);
        }
        let describe = || Written {
            class: Class::of::<V::Target>(),
            as_any: <D::Class as Describes<V::Target>>::as_any(),
            // SAFETY: the caller has a live value of this class.
            type_of: |value| <V::Target as Any>::type_id(unsafe { &*value.typed() }),
            is_declared: is::<V::Target, Target<D, F>>(),
            is_lent: V::MODE != F::Pointer::MODE,
        };
        let is_declared = is::<V::Target, Target<D, F>>();
        let argument = if is_declared { Self::enter(held) } else { Self::new(held) };
        let key = if is_declared {
            argument.key()
        } else if is::<V::Target, str>() {
            Word::NONE
        } else {
            held.wide.meta
        };
        let data = argument.held().wide.data;
        Widened(argument, Some((AT, Fresh { data, key, describe })))
    }
}

/// A `str` has no type that a method on `dyn Any` could see. So a new one goes on as a `String`.
pub trait WidenText<'slot, P, Hint, Role>: Sized {
    fn widen_text<const N: usize>(
        text: P,
        offer: &NextMethodContext<N>,
        slot: &'slot mut Option<String>,
    ) -> Widened<Self>;
}

impl<T, Hint, Role> WidenText<'_, T, Hint, Role> for Passed<T> {
    #[inline]
    fn widen_text<const N: usize>(
        text: T,
        _: &NextMethodContext<N>,
        _: &mut Option<String>,
    ) -> Widened<Self> {
        Widened(Self(text), None)
    }
}

impl<P, D, F, const AT: usize, C, Role> WidenText<'_, P, BorrowedText, Role>
    for Argument<'_, D, F, AT, C>
where
    Self: for<'any> Widen<'any, P, Borrow<Str>, Role, Slot = ()>,
{
    #[inline]
    fn widen_text<const N: usize>(
        text: P,
        offer: &NextMethodContext<N>,
        _: &mut Option<String>,
    ) -> Widened<Self> {
        Widen::<_, Borrow<Str>, Role>::widen(text, offer, &mut None)
    }
}

impl<'slot, D, F, const AT: usize, C, Role> WidenText<'slot, &'slot str, CopiedText, Role>
    for Argument<'_, D, F, AT, C>
where
    Self: for<'any> Widen<'any, &'slot str, Borrow<Str>, Role, Slot = ()>
        + for<'any> Widen<'any, &'slot String, Borrow<Concrete>, Role, Slot = ()>,
{
    fn widen_text<const N: usize>(
        text: &'slot str,
        offer: &NextMethodContext<N>,
        slot: &'slot mut Option<String>,
    ) -> Widened<Self> {
        match Widen::<_, Borrow<Str>, Role>::widen(text, offer, &mut None) {
            Widened(unchanged, None) => Widened(unchanged, None),
            _ => Widen::<_, Borrow<Concrete>, Role>::widen(
                &*slot.insert(text.into()),
                offer,
                &mut None,
            ),
        }
    }
}

/// A type parameter that keeps its type goes on only as that type.
pub trait Keeps<T: ?Sized, Declared: ?Sized> {}
impl<T> Keeps<T, T> for Exact {}

macro_rules! keeps_any {
    ($($opener:ident)*) => {$(
        impl<T: ?Sized, Declared: ?Sized> Keeps<T, Declared> for $opener {}
    )*};
}
keeps_any!(Object ErrorObject Generic Counted Enum);

impl<D, F: Declared<D>, const AT: usize> Argument<'_, D, F, AT> {
    /// What to pass on for `parameter`, if the plan of the running method still holds for it.
    #[inline]
    fn as_planned<V: Pointer<Target: 'static>>(
        parameter: ErasedPtr,
        running: Option<CallTarget>,
        whole: ErasedPtr,
    ) -> Option<ErasedPtr> {
        let step =
            running.filter(|step| step.context().written[AT].id == TypeId::of::<V::Target>())?;
        let is_declared = is::<V::Target, Target<D, F>>();
        if parameter.owner.is_some() {
            // It may be a new value at the old address, so only the type can tell that the plan
            // holds: a concrete one, or a vtable that stands for one.
            let is_same =
                !is_wide::<V::Target>() || is_declared && parameter.wide.meta == step.0.meta(AT);
            return is_same.then_some(parameter);
        }
        // SAFETY: the step was planned for this class. Only a shared `str` is read, while the method
        // has its parameter and the thunk therefore the argument.
        let made = FatPtr::of(unsafe { Self::locate::<V::Target>(whole.wide, step.0) });
        match V::MODE {
            _ if made != parameter.wide => None,
            // SAFETY: as above.
            PointerMode::Shared => Some(unsafe { whole.share() }),
            // It may hold another variant by now.
            _ if is_declared && F::Opener::KIND == DeclaredKind::Enum => None,
            // Steps count offsets from the whole argument, but the pointer must stay one that was
            // made from the parameter.
            _ => Some(ErasedPtr::lent(FatPtr {
                meta: whole.wide.meta,
                ..parameter.wide.moved_by(-step.0.offset(AT))
            })),
        }
    }
}
