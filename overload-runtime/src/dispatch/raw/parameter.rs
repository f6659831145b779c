//! The forms that a method may take a parameter in, and how each is made from an argument.

use super::argument::{Argument, Passed};
use super::declared::{Declared, Form, Markers, Opens};
use super::evidence::Text;
use super::hints::{Borrow, Boxed, ByValue, Concrete, Describes, NotStr, Promises, Value};
use super::pointer::{Carrier, InPlace, Needs, Pointer};
use super::signature::{At, Wanted};
use super::step::{Context, Row};
use super::word::{Wide, is_wide};
use crate::dispatch::resolution::{Kind, Mode, Need};
use core::any::{Any, TypeId};
use std::boxed::Box;
use std::rc::Rc;
use std::sync::Arc;

/// The declared pointer `Self` can become a `P`. A loan of an owning pointer lasts for `'keep`.
pub trait Gives<'keep, P, Hint> {
    /// What is made from the address.
    type Via: Pointer<Target: 'static>;
    type Class;

    fn finish(via: Self::Via) -> P;
}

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
