//! The forms that a method may take a parameter in, and how each is made from an argument.
//!
//! A macro sees a parameter's syntax but not the declaration. It passes a hint, and these traits
//! say whether the real types fit.

use super::argument::{Argument, Passed, Target};
use super::declared::{
    Counted, Declared, Enum, ErrorObject, Exact, Form, Generic, Markers, Object, Opens,
};
use super::evidence::{ErrorType, Text};
use super::pointer::{Carrier, Held, InPlace, Needs, Owns, Pointer, Reads};
use super::step::{Context, Row, Step};
use super::word::{Wide, Word, is_wide};
use crate::dispatch::hierarchy::{Class, Threads};
use crate::dispatch::resolution::{Kind, Mode, Need, Parameter};
use core::any::{Any, TypeId};
use core::error::Error;
use core::marker::PhantomData;
use core::ops::Deref;
use std::boxed::Box;
use std::rc::Rc;
use std::sync::Arc;

// The hints at a parameter's outline. Each has a hint at its class inside.
pub struct Borrow<K>(pub K);
pub struct Boxed<K>(pub K);
pub struct Value<K>(pub K);

pub struct Concrete;
/// A trait object, or whatever an alias hides.
pub struct Unsized;
pub struct Str;
/// No argument has this class.
pub struct Unfit;
/// `T` is `Bare` with these marker traits.
pub struct Marked<T: ?Sized, Bare: ?Sized, const SEND: bool, const SYNC: bool>(
    PhantomData<fn(&T) -> &Bare>,
);

/// rustc casts a pointer to this only from one with the very same vtable. No coercion leads here.
pub struct SameVtable<T: ?Sized>(T);

/// `_cast` is `|pointer| pointer as _`.
#[inline]
pub fn marked<T: ?Sized, Bare: ?Sized, const SEND: bool, const SYNC: bool>(
    _cast: fn(*const T) -> *const SameVtable<Bare>,
) -> Marked<T, Bare, SEND, SYNC> {
    Marked(PhantomData)
}

/// The declared marker traits include those that a method asks for.
pub trait Promises<Needs> {}
impl<const SEND: bool, const SYNC: bool> Promises<Markers<false, false>> for Markers<SEND, SYNC> {}
impl<const SYNC: bool> Promises<Markers<true, false>> for Markers<true, SYNC> {}
impl<const SEND: bool> Promises<Markers<false, true>> for Markers<SEND, true> {}
impl Promises<Markers<true, true>> for Markers<true, true> {}

/// A trait object's class without its marker traits, and those.
pub type Bare = (fn() -> Class, Threads);

/// This hint is right about the class `T`.
pub trait Describes<T: ?Sized> {
    type Markers;

    const BARE: Option<Bare> = None;

    /// Its vtable as `dyn Any`.
    fn as_any() -> Option<Word> {
        None
    }
}

impl<T: Any> Describes<T> for Concrete {
    type Markers = Markers<false, false>;

    fn as_any() -> Option<Word> {
        Some(Word::any::<T>())
    }
}

impl<T: ?Sized> Describes<T> for Unsized {
    type Markers = Markers<false, false>;
}

impl Describes<str> for Str {
    type Markers = Markers<false, false>;
}

impl<T: ?Sized, B: ?Sized + 'static, const SEND: bool, const SYNC: bool> Describes<T>
    for Marked<T, B, SEND, SYNC>
{
    type Markers = Markers<SEND, SYNC>;

    const BARE: Option<Bare> = Some((Class::of::<B>, Threads { send: SEND, sync: SYNC }));
}

/// Every hint but that at `str`, which cannot be lent mutably.
pub trait NotStr {}
impl NotStr for Concrete {}
impl NotStr for Unsized {}
impl<T: ?Sized, Bare: ?Sized, const SEND: bool, const SYNC: bool> NotStr
    for Marked<T, Bare, SEND, SYNC>
{
}

/// An argument of this kind, declared to point to a `Target`, can be of the class `T`.
#[diagnostic::on_unimplemented(
    message = "no argument of this dispatcher can be a `{T}`",
    label = "this method would never run",
    note = "under `dyn Error` a method's type implements `Error`; where the declaration names its type parameter twice, a method takes a sized type"
)]
pub trait Admits<T: ?Sized, K, Target: ?Sized> {
    const ERROR_TYPE: Option<fn() -> ErrorType> = None;
}

impl<T: ?Sized, K, Target: ?Sized> Admits<T, K, Target> for Object {}
impl<T: ?Sized, K, Target: ?Sized> Admits<T, K, Target> for Counted {}
impl<T: ?Sized, K, Target: ?Sized> Admits<T, K, Target> for Enum {}
impl<T: ?Sized, K, Target: ?Sized> Admits<T, K, Target> for Generic {}
#[diagnostic::do_not_recommend]
impl<T, K> Admits<T, K, T> for Exact {}
impl<T: ?Sized, Target: ?Sized> Admits<T, Unsized, Target> for ErrorObject {}
impl<T: ?Sized, Bare: ?Sized, const SEND: bool, const SYNC: bool, Target: ?Sized>
    Admits<T, Marked<T, Bare, SEND, SYNC>, Target> for ErrorObject
{
}

#[diagnostic::do_not_recommend]
impl<T: Error + 'static, Target: ?Sized> Admits<T, Concrete, Target> for ErrorObject {
    const ERROR_TYPE: Option<fn() -> ErrorType> = Some(ErrorType::of::<T>);
}

/// The declared pointer `Self` can become a `P`. A loan of an owning pointer lasts for `'keep`.
pub trait Gives<'keep, P, Hint> {
    /// What is made from the address.
    type Via: Pointer<Target: 'static>;
    type Class;

    fn finish(via: Self::Via) -> P;
}

/// A hint that takes the argument itself.
pub trait ByValue {}
impl<K> ByValue for Value<K> {}
impl<K> ByValue for Boxed<K> {}

macro_rules! gives {
    ($([$($bounds:tt)*] $declared:ty => $taken:ty, $hint:ty, $via:ty, $class:ty, |$made:ident| $finish:expr;)*) => {$(
        impl<'a, 'keep, O: ?Sized, $($bounds)*> Gives<'keep, $taken, $hint> for $declared {
            type Via = $via;
            type Class = $class;

            #[inline]
            fn finish($made: $via) -> $taken {
                $finish
            }
        }
    )*};
    ($([$($bounds:tt)*] $declared:ty => $taken:ty, $hint:ty;)*) => {
        gives!($([T: ?Sized + 'static, $($bounds)*] $declared => $taken, $hint, $taken, K, |same| same;)*);
    };
}

gives! {
    [K] &'a O => &'a T, Borrow<K>;
    [K] &'a O => &'a T, Value<K>;
    [K] &'a mut O => &'a T, Borrow<K>;
    [K] &'a mut O => &'a T, Value<K>;
    [K: NotStr] &'a mut O => &'a mut T, Borrow<K>;
    [K: NotStr] &'a mut O => &'a mut T, Value<K>;
    [K] Box<O> => Box<T>, Boxed<K>;
    [K: NotStr] Rc<O> => Rc<T>, Value<K>;
    [K: NotStr] Arc<O> => Arc<T>, Value<K>;
    [K] Rc<O> => &'keep T, Borrow<K>;
    [K] Arc<O> => &'keep T, Borrow<K>;
    [K] InPlace<'a, O> => &'keep T, Borrow<K>;
}

gives! {
    [T: Any, K] Box<O> => T, Value<K>, Box<T>, Concrete, |boxed| *boxed;
    [T: Any, H: ByValue] InPlace<'a, O> => T, H, InPlace<'a, T>, Concrete, |place| place.into_inner();
}

/// What a method takes of the dispatched argument number `AT`.
pub struct Wanted<T: ?Sized, K, Need, Opener, Target: ?Sized, const AT: usize>(
    PhantomData<(K, Need, Opener)>,
    PhantomData<fn(&T) -> &Target>,
);

/// A step, as the key to one parameter. Only the thunk that was registered for `W` gets one (fact 3).
pub struct At<W>(Row<Context>, PhantomData<fn(W) -> W>);

impl<W> Clone for At<W> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<W> Copy for At<W> {}

/// A dispatched parameter, as registration reads it.
#[derive(Clone, Copy)]
pub struct Written {
    pub(super) at: usize,
    pub(super) class: fn() -> Class,
    pub(super) need: Need,
    pub(super) bare: Option<Bare>,
    pub(super) error_type: Option<fn() -> ErrorType>,
}

/// All the parameters of a method. As a constant, it costs no code for each method.
#[derive(Clone, Copy)]
pub struct Signature(pub(super) Option<&'static (Option<Written>, Signature)>);

impl Signature {
    pub(super) fn dispatched(self) -> impl Iterator<Item = Written> {
        core::iter::successors(self.0, |(_, rest)| rest.0).filter_map(|(written, _)| *written)
    }
}

/// The parameters of a method, as a list: `(At<Wanted>, (At<()>, ()))`.
pub trait Parameters {
    const SIGNATURE: Signature;

    fn new(row: Row<Context>) -> Self;
}

impl Parameters for () {
    const SIGNATURE: Signature = Signature(None);

    #[inline]
    fn new(_: Row<Context>) {}
}

impl<W: Describe, Rest: Parameters> Parameters for (At<W>, Rest) {
    const SIGNATURE: Signature = Signature(Some(&(W::WRITTEN, Rest::SIGNATURE)));

    #[inline]
    fn new(row: Row<Context>) -> Self {
        (At(row, PhantomData), Rest::new(row))
    }
}

pub trait Describe {
    const WRITTEN: Option<Written> = None;
}

impl Describe for () {}

impl<
    T: ?Sized + 'static,
    K: Describes<T>,
    N: Needs,
    O: Admits<T, K, Target>,
    Target: ?Sized,
    const AT: usize,
> Describe for Wanted<T, K, N, O, Target, AT>
{
    const WRITTEN: Option<Written> = Some(Written {
        at: AT,
        class: Class::of::<T>,
        need: N::NEED,
        bare: K::BARE,
        error_type: O::ERROR_TYPE,
    });
}

impl<State, List: Parameters> Step<(State, List)> {
    #[inline]
    pub fn parameters(self) -> List {
        List::new(self.0)
    }
}

#[inline]
pub(super) fn is<T: ?Sized + 'static, U: ?Sized + 'static>() -> bool {
    TypeId::of::<T>() == TypeId::of::<U>()
}

/// Where `row` finds a `T` in the argument number `at`. With `unboxes`, a string gives up its box.
///
/// # Safety
/// `row` was planned for this argument and for `T`, and the argument is alive.
#[inline]
unsafe fn locate<T: ?Sized + 'static, D, O: Opens<D>>(
    argument: Wide,
    row: Row<Context>,
    at: usize,
    unboxes: bool,
) -> *mut T {
    let (part, meta) = (argument.moved_by(row.offset(at)), row.meta(at));
    // SAFETY: for `str` the step has a `Text`, and for a trait object its vtable (fact 2).
    unsafe {
        if const { is_wide::<T>() } && is::<T, str>() {
            let text = &*meta.0.cast::<Text>();
            (if unboxes { text.unbox } else { text.view })(part).typed()
        } else if const { matches!(O::KIND, Kind::Counted) } && is::<T, O::Target>() {
            Wide { data: argument.meta, meta }.typed()
        } else {
            Wide { meta, ..part }.typed()
        }
    }
}

impl<D, F: Declared<D>, const AT: usize> Argument<'_, D, F, AT> {
    /// # Safety
    /// As for [`locate`].
    #[inline]
    pub(super) unsafe fn locate<T: ?Sized + 'static>(argument: Wide, row: Row<Context>) -> *mut T {
        // SAFETY: passed on to the caller.
        unsafe { locate::<T, F::Pointer, F::Opener>(argument, row, AT, false) }
    }

    /// What a guard sees of a reference or a box.
    #[inline]
    pub fn pointee<T: ?Sized + 'static, W: Wants<T, AT>>(&self, at: At<W>) -> &T {
        // SAFETY: facts 1 to 3.
        unsafe { &*Self::locate(self.held().wide, at.0) }
    }

    /// One more owner of a counted argument, and a loan of any other.
    #[inline]
    fn share(&self) -> Held {
        // SAFETY: the argument is alive.
        unsafe { self.held().share() }
    }
}

pub trait Wants<T: ?Sized, const AT: usize> {}
impl<T: ?Sized, K, N, O, Target: ?Sized, const AT: usize> Wants<T, AT>
    for Wanted<T, K, N, O, Target, AT>
{
}

/// An argument that a method can take as a `P`.
#[diagnostic::on_unimplemented(
    message = "a method cannot take `{P}` for this parameter of its dispatcher",
    label = "does not fit the declaration",
    note = "for `&dyn T` take `&Class`; for `&mut dyn T` also `&mut Class`; for `Box<dyn T>` take `Box<Class>` or a value; for `Rc<dyn T>` take `Rc<Class>` or `&Class`",
    note = "a class is `dyn Trait`, `str` or a sized type (`Vec<T>`, not `[T]`) other than `Box<dyn _>`",
    note = "`+ Send` and `+ Sync` need the same in the declaration"
)]
pub trait Takes<'keep, P, Hint, W, C>: Sized {
    fn take(self, at: At<W>, keep: &'keep mut Option<C>) -> P;
}

// rustc proves this for each parameter of each method, and a projection would cost it a second proof.
#[diagnostic::do_not_recommend]
impl<
    'keep,
    D,
    O,
    const SEND: bool,
    const SYNC: bool,
    const AT: usize,
    C: Carrier,
    P,
    Hint,
    V,
    T,
    K,
    N,
    Asked,
    Target,
> Takes<'keep, P, Hint, Wanted<T, K, N, O, Target, AT>, C>
    for Argument<'_, D, Form<O, SEND, SYNC>, AT, C>
where
    D: Gives<'keep, P, Hint, Via = V, Class = K>,
    V: Pointer<Target = T, Need = N>,
    T: ?Sized + 'static,
    K: Describes<T, Markers = Asked>,
    N: Needs,
    Markers<SEND, SYNC>: Promises<Asked>,
    O: Opens<D, Target = Target>,
    Target: ?Sized + 'static,
{
    #[inline]
    fn take(self, at: At<Wanted<T, K, N, O, Target, AT>>, keep: &'keep mut Option<C>) -> P {
        let held = if const { matches!(N::NEED, Need::Own) } {
            self.into_owned()
        } else {
            keep.insert(self.into_carrier()).held()
        };
        let unboxes = const { matches!(V::MODE, Mode::Boxed) };
        // SAFETY: facts 1 to 4. An owning pointer is made of an owned argument, which is given up.
        D::finish(unsafe { V::from_raw(locate::<T, D, O>(held.wide, at.0, AT, unboxes)) })
    }
}

impl<D, F, const AT: usize, C> Argument<'_, D, F, AT, C> {
    #[inline]
    pub fn take<'keep, P, Hint, W>(self, _: Hint, at: At<W>, keep: &'keep mut Option<C>) -> P
    where
        Self: Takes<'keep, P, Hint, W, C>,
    {
        Takes::take(self, at, keep)
    }

    /// What a `before` or `after` method gets of an argument that it takes by value.
    #[inline]
    pub fn copy<P: Copied, Hint>(&self, _: Hint, at: At<<Self as Shows<P, Hint>>::Wanted>) -> P
    where
        Self: Shows<P, Hint>,
    {
        match self.show(at.0) {
            Shown::Lent(value) => value.copied(),
            Shown::Made(value) => value,
        }
    }

    /// What a guard sees of any other parameter.
    #[inline]
    pub fn value<P, Hint, W>(&self, _: Hint, at: At<W>) -> Shown<'_, P>
    where
        Self: Shows<P, Hint>,
        W: Wants<<Self as Shows<P, Hint>>::Class, AT>,
    {
        self.show(at.0)
    }
}

pub enum Shown<'a, P> {
    Lent(&'a P),
    Made(P),
}

impl<P> Deref for Shown<'_, P> {
    type Target = P;

    #[inline]
    fn deref(&self) -> &P {
        match self {
            Self::Lent(value) => value,
            Self::Made(value) => value,
        }
    }
}

/// An argument that can be seen as a `P` and still be passed on.
#[diagnostic::on_unimplemented(
    message = "this parameter gets a clone of the argument, and a `{P}` cannot be made of it",
    label = "take a reference",
    note = "a `before` or `after` method, and an overload chosen at run time, do not get the argument itself"
)]
pub trait Shows<P, Hint> {
    type Class: ?Sized;
    type Wanted;

    /// `row` was planned for `Self::Class`.
    fn show(&self, row: Row<Context>) -> Shown<'_, P>;
}

pub trait CloneToBox: 'static {
    type Class: Describes<Self>;

    fn clone_to_box(&self) -> Box<Self>;
}

impl<T: Clone + 'static> CloneToBox for T {
    type Class = Concrete;

    fn clone_to_box(&self) -> Box<Self> {
        Box::new(self.clone())
    }
}

impl CloneToBox for str {
    type Class = Str;

    fn clone_to_box(&self) -> Box<Self> {
        self.into()
    }
}

macro_rules! shows {
    ($([$($bounds:tt)*] $declared:ty => $shown:ty, $hint:ty, $class:ty, $need:ty, |$this:ident, $at:ident| $show:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, O: ?Sized, F: Declared<$declared, Carrier = C>, const AT: usize, C, K, $($bounds)*> Shows<$shown, $hint>
            for Argument<'_, $declared, F, AT, C>
        {
            type Class = T;
            type Wanted = Wanted<T, $class, $need, F::Opener, Target<$declared, F>, AT>;

            #[inline]
            fn show(&self, row: Row<Context>) -> Shown<'_, $shown> {
                let ($this, $at) = (self, At::<Self::Wanted>(row, PhantomData));
                $show
            }
        }
    )*};
}

shows! {
    [T: Any] Box<O> => T, Value<K>, Concrete, Reads, |this, at| Shown::Lent(this.pointee(at));
    [T: Any] InPlace<'a, O> => T, Value<K>, Concrete, Reads, |this, at| Shown::Lent(this.pointee(at));
    [T: Any] &'a mut O => T, Value<K>, Concrete, Reads, |this, at| Shown::Lent(this.pointee(at));
    [T: ?Sized + CloneToBox] Box<O> => Box<T>, Boxed<K>, T::Class, Reads,
        |this, at| Shown::Made(this.pointee::<T, _>(at).clone_to_box());
    [T: ?Sized + CloneToBox] InPlace<'a, O> => Box<T>, Boxed<K>, T::Class, Reads,
        |this, at| Shown::Made(this.pointee::<T, _>(at).clone_to_box());
    [T: ?Sized + 'static] &'a O => &'a T, Value<K>, K, Reads, |this, at| Shown::Made(this.again(at.0));
    [T: ?Sized + 'static] Rc<O> => Rc<T>, Value<K>, K, Owns, |this, at| Shown::Made(this.again(at.0));
    [T: ?Sized + 'static] Arc<O> => Arc<T>, Value<K>, K, Owns, |this, at| Shown::Made(this.again(at.0));
}

impl<D, F: Declared<D>, const AT: usize> Argument<'_, D, F, AT> {
    /// A second pointer of the declared kind, which is a shared or a counted one.
    #[inline]
    fn again<P: Pointer<Target: 'static>>(&self, row: Row<Context>) -> P {
        let is_owned = |parameter: &Parameter| parameter.need == Need::Own;
        let method = Step::new(row).context().method;
        let parameter = &method.signature[if method.is_mirror { 1 - AT } else { AT }];
        assert!(P::MODE == Mode::Shared || self.held().owner.is_some() && is_owned(parameter));
        // SAFETY: facts 1 to 4. A step that gives ownership goes through no field.
        unsafe { P::from_raw(Self::locate(self.share().wide, row)) }
    }

    /// Whether it is an enum that a method has given another variant.
    #[inline]
    fn has_changed(&self) -> bool {
        let (may_change, wide) = (
            F::Opener::KIND == Kind::Enum && F::Pointer::MODE == Mode::Exclusive,
            self.held().wide,
        );
        may_change && Self::entered(wide) != wide
    }

    /// Checks an argument that was lent to a `before` method.
    #[inline]
    #[track_caller]
    pub fn recheck(&self) {
        assert!(
            !self.has_changed(),
            "a `before` method has changed the variant of an enum that other methods of the call were chosen by; \
             use `around`, whose `next_method!()` chooses again"
        );
    }

    /// Whether an `after` method still applies to it.
    #[inline]
    pub fn still_fits<W>(&self, at: At<W>) -> bool {
        !self.has_changed() || Step::new(at.0).context().sees_enum >> AT & 1 == 1
    }
}

impl<T> Passed<T> {
    #[inline]
    pub fn take<P: Same<T>, Hint, W>(self, _: Hint, _: At<W>, _: &mut Option<()>) -> P
    where
        (): Same<W>,
    {
        P::from_declared(self.0)
    }

    #[inline]
    pub fn copy<P: Same<T>, Hint>(&self, _: Hint, _: At<()>) -> P
    where
        T: Copied,
    {
        P::from_declared(self.0.copied())
    }

    #[inline]
    pub fn value<P, Hint, W>(&self, _: Hint, _: At<W>) -> &T {
        &self.0
    }

    #[inline]
    pub fn recheck(&self) {}

    #[inline]
    pub fn still_fits<W>(&self, _: At<W>) -> bool {
        true
    }
}

#[diagnostic::on_unimplemented(
    message = "this parameter is `{Self}`, but the dispatcher declares it as `{D}`",
    label = "expected `{D}`",
    note = "a parameter that is not dispatched has the same type in every method"
)]
pub trait Same<D> {
    fn from_declared(value: D) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T> Same<T> for T {
    #[inline]
    fn from_declared(value: T) -> T {
        value
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: ?Sized> Same<&'a mut T> for &'a T {
    #[inline]
    fn from_declared(value: &'a mut T) -> &'a T {
        value
    }
}

#[diagnostic::on_unimplemented(
    message = "this parameter gets a clone of the argument, and `{Self}` is not `Clone`",
    label = "needs `Clone`",
    note = "a `before` or `after` method, and an overload chosen at run time, do not get the argument itself: take a reference, or implement `Clone`"
)]
pub trait Copied {
    fn copied(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone> Copied for T {
    fn copied(&self) -> T {
        self.clone()
    }
}

/// The roles that borrow an argument and pass it on.
pub struct Before;
pub struct After;

/// Lends an argument that is needed again.
#[diagnostic::on_unimplemented(
    message = "this method cannot borrow an argument that its dispatcher takes by value",
    label = "take it as the dispatcher does, to get a clone",
    note = "only a `before` method can borrow a dispatched `Box` or value: the primary method consumes it"
)]
pub trait Lend<'s, Role> {
    type Loan;

    fn lend(&'s mut self) -> Self::Loan;
}

#[diagnostic::do_not_recommend]
impl<T: ?Sized, Role> Lend<'_, Role> for Passed<&T> {
    type Loan = Self;

    #[inline]
    fn lend(&mut self) -> Self {
        Passed(self.0)
    }
}

#[diagnostic::do_not_recommend]
impl<'s, T: ?Sized + 's, Role> Lend<'s, Role> for Passed<&mut T> {
    type Loan = Passed<&'s mut T>;

    #[inline]
    fn lend(&'s mut self) -> Self::Loan {
        Passed(self.0)
    }
}

macro_rules! lends {
    ($([$($role:ident)?] $to:ty: $declared:ty => $loan:ty, $call:lifetime;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, 'call, 's, O: ?Sized + 'static, F, const AT: usize, C, $($role)?> Lend<'s, $to>
            for Argument<'call, $declared, F, AT, C>
        where
            F: Declared<$declared, Carrier = C>,
        {
            type Loan = Argument<$call, $loan, F, AT, <$loan as Pointer>::Carrier>;

            #[inline]
            fn lend(&'s mut self) -> Self::Loan {
                Argument::new(self.share())
            }
        }
    )*};
}

lends! {
    [Role] Role: &'a O => &'a O, 'call;
    [Role] Role: &'a mut O => &'s mut O, 'call;
    [Role] Role: Rc<O> => Rc<O>, 'call;
    [Role] Role: Arc<O> => Arc<O>, 'call;
    [] Before: Box<O> => &'s O, 's;
    [] Before: InPlace<'a, O> => &'s O, 's;
}
