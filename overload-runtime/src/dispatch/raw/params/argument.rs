//! The arguments of a call, on their way from the declaration to a method.

use super::declared_form::{Declared, Opens};
use crate::dispatch::raw::erased::fat_ptr::{FatPtr, Word};
use crate::dispatch::raw::erased::ownership::{Carrier, ErasedPtr, InPlace, Pointer};
use core::marker::PhantomData;
use core::mem::{self, ManuallyDrop};
use core::ops::Deref;

/// The dispatched argument number `AT`, declared as a `D` of the form `F`.
///
/// It may point to a value of any class, and even where `D` owns it may be a loan for `'call`. In
/// all else it has what a `D` has (fact 4).
pub struct Argument<'call, D, F, const AT: usize, C = <F as Declared<D>>::Carrier>(
    C,
    PhantomData<(&'call (), D)>,
    PhantomData<fn() -> F>,
);

pub type OwnedArgument<D, F, const AT: usize> = Argument<'static, D, F, AT>;

/// An argument that is not dispatched.
#[repr(transparent)]
pub struct Passed<T>(pub T);

/// What the declared pointer points to.
pub type Target<D, F> = <<F as Declared<D>>::Opener as Opens<<F as Declared<D>>::Pointer>>::Target;
/// The declared class.
pub type Contents<D, F> =
    <<F as Declared<D>>::Opener as Opens<<F as Declared<D>>::Pointer>>::Contents;

#[inline]
pub fn erase<'call, D, F: Declared<D>, const AT: usize>(declared: D) -> Argument<'call, D, F, AT> {
    Argument::enter(ErasedPtr::new(F::pointer(declared)))
}

/// An argument that only serves to ask whether a call would find a method, while `declared` lives.
#[inline]
pub fn peek<'call, D, F: Declared<D>, const AT: usize>(declared: &D) -> Argument<'call, D, F, AT> {
    Argument::enter(F::pointer_ref(declared).peek())
}

/// The same for a value that the call will take in place.
#[inline]
pub fn peek_in_place<'a, T: ?Sized, F: Declared<InPlace<'a, T>>, const AT: usize>(
    value: &'a T,
) -> Argument<'a, InPlace<'a, T>, F, AT> {
    Argument::enter(ErasedPtr::lent(FatPtr::of(value)))
}

impl<D, F, const AT: usize, C: Carrier> Argument<'_, D, F, AT, C> {
    #[inline]
    pub(crate) fn new(held: ErasedPtr) -> Self {
        Self(C::new(held), PhantomData, PhantomData)
    }

    #[inline]
    pub(crate) fn held(&self) -> ErasedPtr {
        self.0.held()
    }

    #[inline]
    pub(crate) fn into_carrier(self) -> C {
        self.0
    }

    /// Leaves it to the caller to drop.
    #[inline]
    pub(crate) fn into_owned(self) -> ErasedPtr {
        let held = ManuallyDrop::new(self).held();
        assert!(held.owner.is_some(), "a loan is never planned for a method that takes the value");
        held
    }
}

impl<D, F: Declared<D>, const AT: usize> Argument<'_, D, F, AT> {
    /// `held` points to a live [`Target`].
    #[inline]
    pub(crate) fn enter(held: ErasedPtr) -> Self {
        Self::new(ErasedPtr { wide: Self::entered(held.wide), ..held })
    }

    #[inline]
    pub(crate) fn entered(pointer: FatPtr) -> FatPtr {
        // SAFETY: the callers have that pointer from a live value of this type.
        F::Opener::enter(unsafe { &*pointer.typed() }, pointer)
    }

    /// Only for an argument as it was entered.
    #[inline]
    pub(crate) fn key(&self) -> Word {
        // SAFETY: the argument is alive, and only `hold`, `peek` and `widen` lead here.
        unsafe { F::Opener::key(self.held().wide) }
    }
}

/// All the arguments of a call, as a list: `(Argument, (Passed, ()))`.
pub trait Arguments {
    /// How many are dispatched.
    const COUNT: usize;
    /// Their types, without their positions.
    type Forms;
    /// What [`Pointer::Whole`] says of each.
    type Wholes;

    fn key(&self, at: usize) -> Word;
    fn held(&self, at: usize) -> ErasedPtr;
    /// Drops nothing. The new pointer has what the declared type promises.
    fn replace(&mut self, at: usize, held: ErasedPtr);
}

impl Arguments for () {
    const COUNT: usize = 0;
    type Forms = ();
    type Wholes = ();

    #[inline]
    fn key(&self, _: usize) -> Word {
        Word::NONE
    }

    #[inline]
    fn held(&self, _: usize) -> ErasedPtr {
        ErasedPtr::NULL
    }

    #[inline]
    fn replace(&mut self, _: usize, _: ErasedPtr) {}
}

impl<T, Rest: Arguments> Arguments for (Passed<T>, Rest) {
    const COUNT: usize = Rest::COUNT;
    type Forms = Rest::Forms;
    type Wholes = Rest::Wholes;

    #[inline]
    fn key(&self, at: usize) -> Word {
        self.1.key(at)
    }

    #[inline]
    fn held(&self, at: usize) -> ErasedPtr {
        self.1.held(at)
    }

    #[inline]
    fn replace(&mut self, at: usize, held: ErasedPtr) {
        self.1.replace(at, held);
    }
}

impl<'call, D, F: Declared<D, Carrier = C>, const AT: usize, C: Carrier, Rest: Arguments> Arguments
    for (Argument<'call, D, F, AT, C>, Rest)
{
    const COUNT: usize = Rest::COUNT + 1;
    type Forms = ((&'call (), D, F), Rest::Forms);
    type Wholes = (<F::Pointer as Pointer>::Whole, Rest::Wholes);

    #[inline]
    fn key(&self, at: usize) -> Word {
        if at == AT { self.0.key() } else { self.1.key(at) }
    }

    #[inline]
    fn held(&self, at: usize) -> ErasedPtr {
        if at == AT { self.0.held() } else { self.1.held(at) }
    }

    #[inline]
    fn replace(&mut self, at: usize, held: ErasedPtr) {
        if at == AT {
            mem::forget(mem::replace(&mut self.0, Argument::new(held)))
        } else {
            self.1.replace(at, held)
        }
    }
}

#[diagnostic::on_unimplemented(
    message = "a `symmetric` method needs a dispatcher with two dispatched parameters of one type",
    label = "its arguments cannot change places"
)]
pub trait Pair {}

#[diagnostic::do_not_recommend]
impl<T> Pair for (T, (T, ())) {}

/// Lets the two dispatched arguments change places.
#[inline]
pub fn swap_if<A: Arguments<Forms: Pair>>(is_swapped: bool, mut arguments: A) -> A {
    if is_swapped {
        let (first, second) = (arguments.held(0), arguments.held(1));
        arguments.replace(0, second);
        arguments.replace(1, first);
    }
    arguments
}

impl<T: Deref> Passed<T> {
    /// What a guard sees of a reference or a box.
    #[inline]
    pub fn pointee<Class: ?Sized, At>(&self, _: At) -> &T::Target {
        &self.0
    }
}

// `&mut dyn T` is invariant in the object's lifetime, so a reborrow of it needs a coercion.
// `shorten` returns its argument.

impl<'a, T: ?Sized> Passed<&'a mut T> {
    #[inline]
    pub fn coerce<U: ?Sized>(self, shorten: fn(&'a mut T) -> &'a mut U) -> Passed<&'a mut U> {
        Passed(shorten(self.0))
    }
}

impl<T: ?Sized> Passed<&T> {
    #[inline]
    pub fn coerce<U: ?Sized>(self, _shorten: fn(())) -> Self {
        self
    }
}

impl<D, F, const AT: usize, C> Argument<'_, D, F, AT, C> {
    #[inline]
    pub fn coerce<U: ?Sized>(self, _shorten: fn(())) -> Self {
        self
    }
}
