//! Carrying out a [`Choice`]: asking the accessors and the guards of its candidates, in their order.
//!
//! This serves the choices that have no decision tree: those that convert, and the large ones.
#![allow(unsafe_code)]

use super::plan::{ArgumentConversion, Choice, Guard, LinkedCandidate, Need};
use crate::dispatch::raw::cache::answers::{self, Answer};
use crate::dispatch::raw::cache::steps::Memo;
use crate::dispatch::raw::erased::pointers::DataPtr;
use crate::dispatch::resolution::Verdict;

/// A call that a choice asks about.
pub trait Asked {
    /// The address of the call's own argument at `at`.
    ///
    /// # Safety
    /// The call has such an argument.
    unsafe fn address(&self, at: usize) -> DataPtr;

    /// # Safety
    /// `guard` was planned for this call, after these `conversions`.
    unsafe fn guard_holds(&mut self, guard: Guard, conversions: &[ArgumentConversion]) -> bool;
}

impl Choice {
    /// Leaves the answers that the winner needs (fact 7). Takes no lock, so that a guard or an accessor
    /// may itself dispatch.
    ///
    /// # Safety
    /// This was planned for the dispatcher of `call`, and for the types of its arguments. `memos` are new.
    #[inline(always)]
    pub(crate) unsafe fn verdict(&self, call: &mut impl Asked, memos: &mut [Memo]) -> Verdict {
        let mut latest = None;
        let verdict = self.order.choose(
            #[inline(always)]
            |index| {
                let candidate = &self.candidates[index];
                latest = Some(index);
                // SAFETY: passed on to the caller.
                unsafe {
                    candidate.has_answers(call, memos)
                        && candidate
                            .guard
                            .is_none_or(|guard| call.guard_holds(guard, &candidate.conversions))
                }
            },
        );
        // A rival or a guard may have left other answers since. The memos spare the accessors a second call.
        if let Verdict::Winner(winner) = verdict
            && self.memo_count > 0
            && (Some(winner) != latest || self.candidates[winner].guard.is_some())
        {
            // SAFETY: passed on to the caller.
            assert!(unsafe { self.candidates[winner].has_answers(call, memos) });
        }
        verdict
    }
}

impl LinkedCandidate {
    /// Whether all the accessors that it needs answer. Leaves those answers.
    #[inline(always)]
    unsafe fn has_answers(&self, call: &impl Asked, memos: &mut [Memo]) -> bool {
        if self.known_slots.iter().any(|slot| matches!(memos[*slot], Memo::Refused)) {
            return false;
        }
        for need in &self.needs {
            // SAFETY: the need was planned for this call.
            let argument = unsafe { call.address(need.position) };
            if let Memo::Unasked = memos[need.slot] {
                // SAFETY: the need was planned for the type of this argument.
                memos[need.slot] = unsafe { need.ask(argument, memos) };
            }
            let Memo::Given(value) = memos[need.slot] else { return false };
            answers::leave(need.parameter, Answer { stamp: need.stamp, argument, value });
        }
        true
    }
}

impl Need {
    #[inline(always)]
    unsafe fn ask(&self, argument: DataPtr, memos: &mut [Memo]) -> Memo {
        // SAFETY: the caller has a live argument of the type that this was planned for.
        Memo::from(unsafe {
            match &self.only_step {
                Some((part, accessor)) => accessor.ask(part.of(argument)),
                None => self.question.ask_with(argument, memos, &|step| self.step_slots[step]),
            }
        })
    }
}
