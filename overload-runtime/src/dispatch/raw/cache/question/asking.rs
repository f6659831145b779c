//! How to ask a question, and how a thunk gets the answer.
//!
//! # Safety
//! Each function takes the address of a live argument of the question's type, which may be read.
#![allow(unsafe_code)]

use super::Question;
use crate::dispatch::raw::cache::answers::{self, Answer};
use crate::dispatch::raw::cache::steps::{Memo, Source, Step, next_step, value_of, with_memos};
use crate::dispatch::raw::cache::words::Column;
use crate::dispatch::raw::erased::cast_table::Cast;
use crate::dispatch::raw::erased::fat_ptr::FatPtr;
use crate::dispatch::raw::erased::pointers::DataPtr;

impl Question {
    /// The question of a parameter that is an accessor's answer.
    #[inline]
    pub(crate) fn of(column: Column) -> Option<&'static Self> {
        // SAFETY: only `Column::for_answer` makes such a column, of the address of a question.
        column.is_for_answer().then(|| unsafe { &*column.meta.to_address().cast() })
    }

    /// Takes steps until one gives the class. `memos[slot_of(index)]` is for the step at `index`.
    pub(crate) unsafe fn ask_with(
        &self,
        argument: DataPtr,
        memos: &mut [Memo],
        slot_of: &dyn Fn(usize) -> usize,
    ) -> Option<FatPtr> {
        loop {
            let memo_of = |index: usize| memos[slot_of(index)];
            if let Some(answer) = value_of(self.class, &self.steps, &memo_of) {
                return Some(answer);
            }
            let (index, value) = next_step(&self.steps, argument, &memo_of)?;
            memos[slot_of(index)] = Memo::from(match self.steps[index].cast {
                // SAFETY: the value is of the class that the cast starts from (fact 2).
                Cast::Accessor(accessor) => unsafe { accessor.ask(value) },
                // SAFETY: as above.
                Cast::Coercion(cast) => Some(value.with_vtable(unsafe { cast.apply(value.meta) })),
                Cast::Field { .. } | Cast::Text(_) => unreachable!("no trait has a field"),
            });
        }
    }

    unsafe fn ask(&self, argument: DataPtr) -> Option<FatPtr> {
        // SAFETY: passed on to the caller.
        with_memos(self.steps.len(), |memos| unsafe { self.ask_with(argument, memos, &|own| own) })
    }

    /// Leaves the answer for the parameter at `at`, and returns whether there is one.
    #[inline(never)]
    pub(crate) unsafe fn ask_ahead(&self, at: usize, argument: DataPtr) -> bool {
        // SAFETY: passed on to the caller.
        let Some(value) = (unsafe { self.ask(argument) }) else { return false };
        answers::leave(at, Answer { stamp: self.stamp(), argument, value });
        true
    }

    /// Whether `parameter`, at `at`, is still the answer for `argument`.
    #[inline(never)]
    pub(crate) unsafe fn gave(&self, at: usize, argument: DataPtr, parameter: FatPtr) -> bool {
        // SAFETY: passed on to the caller.
        answers::find(at, self.stamp(), argument) == Some(parameter)
            || unsafe { self.ask(argument) } == Some(parameter)
    }

    /// The parameter at `at`.
    #[inline]
    pub(crate) unsafe fn take(&self, at: usize, argument: DataPtr) -> FatPtr {
        // SAFETY: passed on to the caller.
        answers::find(at, DataPtr::new(self), argument)
            .unwrap_or_else(|| unsafe { self.take_slowly(at, argument) })
    }

    #[cold]
    #[inline(never)]
    unsafe fn take_slowly(&self, at: usize, argument: DataPtr) -> FatPtr {
        let left = answers::find(at, self.stamp(), argument).filter(|_| self.is_asked_ahead);
        // SAFETY: passed on to the caller.
        let Some(value) = left.or_else(|| unsafe { self.ask(argument) }) else { self.withdrawn() };
        // SAFETY: as above, and `value` is the answer for the argument.
        if self.must_be_static && !unsafe { self.is_static(argument, value) } {
            self.may_borrow();
        }
        answers::leave(at, Answer { stamp: self.stamp(), argument, value });
        value
    }

    /// An accessor has only `'static` places to keep an object in. So one that it gives twice has such a type.
    unsafe fn is_static(&self, argument: DataPtr, answer: FatPtr) -> bool {
        if let [Step { source: Source::Argument(part), cast: Cast::Accessor(only), .. }] = self.steps[..]
            // SAFETY: that is what the accessor was asked about, and what it gave.
            && unsafe { (only.is_static)(part.of(argument), answer) }
        {
            return true;
        }
        // SAFETY: passed on to the caller.
        Some(answer) == unsafe { self.ask(argument) }
    }
}
