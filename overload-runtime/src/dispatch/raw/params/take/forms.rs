//! The forms that a method may take a parameter in, and how each is made from an argument.
#![allow(unsafe_code)]

use super::sought::Sought;
use super::{Takes, is_same_type};
use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::cache::question::Question;
use crate::dispatch::raw::erased::fat_ptr::{FatPtr, Halves, is_fat};
use crate::dispatch::raw::erased::ownership::{Carrier, InPlace};
use crate::dispatch::raw::erased::text::Text;
use crate::dispatch::raw::params::argument::Argument;
use crate::dispatch::raw::params::declared_form::{Declared, Form, Markers, Pointee};
use crate::dispatch::raw::params::opener::Opens;
use crate::dispatch::raw::params::param_kind::{
    Borrow, Boxed, ByValue, Concrete, Describes, NotStr, Promises, Value,
};
use crate::dispatch::raw::params::signature::{AccessType, At, Owns, Reads, Wanted, Writes};
use crate::dispatch::resolution::Access;
use core::any::TypeId;
use std::boxed::Box;
use std::rc::Rc;
use std::sync::Arc;

// A row is: [generics] declared type => parameter, hint, hint at its class, access, |raw| parameter.
// Whatever `take` calls with `T` is compiled again for each method, so it calls next to nothing.
macro_rules! takes {
    ($([$($bounds:tt)*] $declared:ty => $taken:ty, $hint:ty, $class:ty, $access:ident, |$raw:ident| $make:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, 'keep, O, Opener, Demanded, C, const SEND: bool, const SYNC: bool, const AT: usize, $($bounds)*>
            Takes<'keep, $taken, $hint, Wanted<T, $class, $access, Opener, O, AT>, C>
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
            fn take(self, at: At<Wanted<T, $class, $access, Opener, O, AT>>, keep: &'keep mut Option<C>) -> $taken {
                let is_text = <$class as Describes<T>>::MAY_BE_TEXT && TypeId::of::<T>() == TypeId::of::<str>();
                let is_counted = Opener::IS_COUNTED && is_same_type::<T, O>();
                let may_be_answer = const { is_fat::<T>() && matches!($access::ACCESS, Access::Read) } && TypeId::of::<T>() != TypeId::of::<O>();
                let sought = Sought::new(is_text, is_counted, may_be_answer, $access::OWNS);
                let erased = if $access::OWNS { self.into_owned() } else { keep.insert(self.0).erased() };
                // SAFETY: facts 1 to 4. An owning pointer is made of an owned argument, which is given up.
                unsafe {
                    let $raw: *mut T = Halves { erased: locate(erased.pointer, at.0, AT, sought) }.typed;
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

/// Where `target` finds the method's class in the argument number `at`.
///
/// # Safety
/// `target` was planned for this argument and for that class, and the argument is alive.
#[inline]
unsafe fn locate(argument: FatPtr, target: CallTarget, at: usize, sought: Sought) -> FatPtr {
    // SAFETY: a target has a column for each argument that it was planned for.
    let column = unsafe { target.entry().column(at) };
    let part = argument.moved_by(column.offset.cast_signed());
    match sought {
        // SAFETY: for `str` the column has the `Text` of the part's type (fact 2).
        Sought::Text { unboxes } => unsafe {
            let text = &*column.meta.to_address().cast::<Text>();
            if unboxes { (text.unbox)(part) } else { (text.borrow)(part) }
        },
        Sought::Counted => FatPtr { data: argument.meta.to_address(), meta: column.meta },
        Sought::Part => FatPtr { data: part.data, meta: column.meta },
        Sought::PartOrAnswer => match Question::of(column) {
            // SAFETY: the question was planned for this argument (fact 7).
            Some(question) => unsafe { question.take(at, argument.data) },
            None => FatPtr { data: part.data, meta: column.meta },
        },
    }
}

impl<D, F: Declared<D>, const AT: usize> Argument<'_, D, F, AT> {
    /// The same for a `T` that is only borrowed.
    ///
    /// # Safety
    /// As for [`locate`].
    #[inline]
    pub(crate) unsafe fn locate<T: ?Sized + 'static>(
        argument: FatPtr,
        target: CallTarget,
    ) -> *mut T {
        let is_counted = F::Opener::IS_COUNTED && is_same_type::<T, Pointee<D, F>>();
        let may_be_answer = const { is_fat::<T>() } && !is_same_type::<T, Pointee<D, F>>();
        let sought = Sought::new(is_same_type::<T, str>(), is_counted, may_be_answer, false);
        // SAFETY: passed on to the caller.
        unsafe { locate(argument, target, AT, sought).typed() }
    }
}
