//! The forms that a method may take a parameter in, and how each is made from an argument.

use super::argument::{Argument, Passed, Target};
use super::declared_form::{Declared, Form, Markers, Opens};
use super::param_kind::{Borrow, Boxed, ByValue, Concrete, Describes, NotStr, Promises, Value};
use super::signature::{At, Wanted};
use crate::dispatch::raw::cache::call_target::{CacheEntry, Context};
use crate::dispatch::raw::erased::casts::Text;
use crate::dispatch::raw::erased::fat_ptr::{FatPtr, Halves};
use crate::dispatch::raw::erased::ownership::{Carrier, InPlace, Needs, Owns, Reads, Writes};
use core::any::TypeId;
use std::boxed::Box;
use std::rc::Rc;
use std::sync::Arc;

/// An argument that a method can take as a `P`. A loan of an owning pointer lasts for `'keep`.
#[diagnostic::on_unimplemented(
    message = "a method cannot take `{P}` for this parameter of its dispatcher",
    label = "does not fit the declaration",
    note = "for `&dyn T` take `&Class`; for `&mut dyn T` also `&mut Class`; for `Box<dyn T>` take `Box<Class>` or a value; for `Rc<dyn T>` take `Rc<Class>` or `&Class`",
    note = "a class is `dyn Trait`, `str` or a sized type (`Vec<T>`, not `[T]`) other than `Box<dyn _>`",
    note = "`+ Send` and `+ Sync` need the same in the declaration"
)]
pub trait Takes<'keep, P, Hint, W, C> {
    fn take(self, at: At<W>, keep: &'keep mut Option<C>) -> P;
}

// Whatever `take` calls with `T` is compiled again for each method, so it calls next to nothing.
macro_rules! takes {
    ($([$($bounds:tt)*] $declared:ty => $taken:ty, $hint:ty, $class:ty, $need:ident, |$raw:ident| $make:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, 'keep, O, Opener, Demanded, C, const SEND: bool, const SYNC: bool, const AT: usize, $($bounds)*>
            Takes<'keep, $taken, $hint, Wanted<T, $class, $need, Opener, O, AT>, C>
            for Argument<'_, $declared, Form<Opener, SEND, SYNC>, AT, C>
        where
            T: 'static,
            O: ?Sized + 'static,
            Opener: Opens<$declared>,
            C: Carrier,
            $class: Describes<T, Markers = Demanded>,
            Markers<SEND, SYNC>: Promises<Demanded>,
        {
            #[inline]
            fn take(self, at: At<Wanted<T, $class, $need, Opener, O, AT>>, keep: &'keep mut Option<C>) -> $taken {
                let is_text = <$class as Describes<T>>::MAY_BE_TEXT && is::<T, str>();
                let sought = Sought::new(is_text, Opener::IS_COUNTED && is::<T, O>(), $need::OWNS);
                let held = if $need::OWNS { self.into_owned() } else { keep.insert(self.into_carrier()).held() };
                // SAFETY: facts 1 to 4. An owning pointer is made of an owned argument, which is given up.
                unsafe {
                    let $raw: *mut T = Halves { wide: locate(held.wide, at.0, AT, sought) }.typed;
                    $make
                }
            }
        }
    )*};
}

takes! {
    [T: ?Sized, K] &'a O => &'a T, Borrow<K>, K, Reads, |raw| &*raw;
    [T: ?Sized, K] &'a O => &'a T, Value<K>, K, Reads, |raw| &*raw;
    [T: ?Sized, K] &'a mut O => &'a T, Borrow<K>, K, Reads, |raw| &*raw;
    [T: ?Sized, K] &'a mut O => &'a T, Value<K>, K, Reads, |raw| &*raw;
    [T: ?Sized, K: NotStr] &'a mut O => &'a mut T, Borrow<K>, K, Writes, |raw| &mut *raw;
    [T: ?Sized, K: NotStr] &'a mut O => &'a mut T, Value<K>, K, Writes, |raw| &mut *raw;
    [T: ?Sized, K] Rc<O> => &'keep T, Borrow<K>, K, Reads, |raw| &*raw;
    [T: ?Sized, K] Arc<O> => &'keep T, Borrow<K>, K, Reads, |raw| &*raw;
    [T: ?Sized, K] InPlace<'a, O> => &'keep T, Borrow<K>, K, Reads, |raw| &*raw;
    [T: ?Sized, K: NotStr] Rc<O> => Rc<T>, Value<K>, K, Owns, |raw| Rc::from_raw(raw);
    [T: ?Sized, K: NotStr] Arc<O> => Arc<T>, Value<K>, K, Owns, |raw| Arc::from_raw(raw);
    [T: ?Sized, K] Box<O> => Box<T>, Boxed<K>, K, Owns, |raw| Box::from_raw(raw);
    [T, K] Box<O> => T, Value<K>, Concrete, Owns, |raw| *Box::from_raw(raw);
    [T, H: ByValue] InPlace<'a, O> => T, H, Concrete, Owns, |raw| raw.read();
}

impl<D, F, const AT: usize, C> Argument<'_, D, F, AT, C> {
    #[inline]
    pub fn take<'keep, P, Hint, W>(self, _: Hint, at: At<W>, keep: &'keep mut Option<C>) -> P
    where
        Self: Takes<'keep, P, Hint, W, C>,
    {
        Takes::take(self, at, keep)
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
}

#[inline]
pub(crate) fn is<T: ?Sized + 'static, U: ?Sized + 'static>() -> bool {
    TypeId::of::<T>() == TypeId::of::<U>()
}

/// What a method's class is, where that changes how it is found.
#[derive(Clone, Copy)]
enum Sought {
    /// `str`, from a string type that lends it or gives up its box.
    Text {
        unboxes: bool,
    },
    /// The `Rc` or `Arc` behind a reference.
    Counted,
    Part,
}

impl Sought {
    #[inline]
    fn new(is_text: bool, is_counted: bool, unboxes: bool) -> Self {
        match (is_text, is_counted) {
            (true, _) => Self::Text { unboxes },
            (false, true) => Self::Counted,
            (false, false) => Self::Part,
        }
    }
}

/// Where `row` finds the method's class in the argument number `at`.
///
/// # Safety
/// `row` was planned for this argument and for that class, and the argument is alive.
#[inline]
unsafe fn locate(argument: FatPtr, row: CacheEntry<Context>, at: usize, sought: Sought) -> FatPtr {
    let (part, meta) = (argument.moved_by(row.offset(at)), row.meta(at));
    match sought {
        // SAFETY: for `str` the step has a `Text` in the place of a vtable (fact 2).
        Sought::Text { unboxes } => unsafe {
            let text = &*meta.0.cast::<Text>();
            (if unboxes { text.unbox } else { text.view })(part)
        },
        Sought::Counted => FatPtr { data: argument.meta, meta },
        Sought::Part => FatPtr { meta, ..part },
    }
}

impl<D, F: Declared<D>, const AT: usize> Argument<'_, D, F, AT> {
    /// # Safety
    /// As for [`locate`].
    #[inline]
    pub(crate) unsafe fn locate<T: ?Sized + 'static>(
        argument: FatPtr,
        row: CacheEntry<Context>,
    ) -> *mut T {
        let is_counted = F::Opener::IS_COUNTED && is::<T, Target<D, F>>();
        let sought = Sought::new(is::<T, str>(), is_counted, false);
        // SAFETY: passed on to the caller.
        unsafe { locate(argument, row, AT, sought).typed() }
    }
}

#[diagnostic::on_unimplemented(
    message = "this parameter is `{Self}`, but the dispatcher declares it as `{D}`",
    label = "expected `{D}`",
    note = "a parameter that is not dispatched has the same type in every method; to dispatch on it, mark it and the other dispatched ones with `#[dispatch]`"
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
