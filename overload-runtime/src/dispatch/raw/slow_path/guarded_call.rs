//! Showing the arguments of a call to guards: as they are, swapped or converted.
#![allow(unsafe_code)]

mod slow_call;

pub use self::slow_call::{Purpose, SlowCall};
use super::choosing::Asked;
use super::plan::{ArgumentConversion, Choice, FEW_MEMOS, Guard, Outcome};
use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::cache::steps::{Memo, with_memos};
use crate::dispatch::raw::erased::ownership::ErasedPtr;
use crate::dispatch::raw::erased::pointers::{DataPtr, Key, Metadata};
use crate::dispatch::raw::params::conversion::Scratch;
use crate::dispatch::raw::params::layout::ErasedArguments;
use crate::dispatch::resolution::{MAX_DISPATCHED, PointerMode, Verdict};
use core::marker::PhantomData;
use core::mem;

/// The arguments of a dispatcher or of `apply`, as the slow path sees them.
pub trait ErasedCall {
    fn count(&self) -> usize;
    fn erased(&self, at: usize) -> ErasedPtr;
    /// Whether a failure is returned to the caller, and not raised.
    fn wants_errors(&self) -> bool;

    /// # Safety
    /// As for [`ErasedArguments::key`].
    unsafe fn key(&self, at: usize) -> Key;

    /// # Safety
    /// As for [`ErasedArguments::replace`].
    unsafe fn replace(&mut self, at: usize, erased: ErasedPtr);

    /// # Safety
    /// `guard` is one of the call's dispatcher, and was planned for the arguments as they are now.
    unsafe fn ask(&self, guard: Guard) -> bool;
}

impl ErasedCall for SlowCall<'_> {
    fn count(&self) -> usize {
        self.arguments.count()
    }

    fn erased(&self, at: usize) -> ErasedPtr {
        self.arguments.erased(at)
    }

    fn wants_errors(&self) -> bool {
        self.purpose != Purpose::Call
    }

    unsafe fn key(&self, at: usize) -> Key {
        // SAFETY: passed on to the caller.
        unsafe { self.arguments.key(at) }
    }

    unsafe fn replace(&mut self, at: usize, erased: ErasedPtr) {
        // SAFETY: passed on to the caller.
        unsafe { self.arguments.replace(at, erased) }
    }

    unsafe fn ask(&self, guard: Guard) -> bool {
        // SAFETY: passed on to the caller.
        self.purpose == Purpose::TryByTypes || unsafe { ask(&self.arguments, guard) }
    }
}

/// # Safety
/// As for [`ErasedCall::ask`].
#[inline(always)]
pub(super) unsafe fn ask(arguments: &ErasedArguments, guard: Guard) -> bool {
    // SAFETY: fact 5. The parameters of `GuardArguments` and `CallTarget` are only markers.
    let ask = unsafe { guard.ask.typed::<fn(GuardArguments<()>, CallTarget) -> bool>() };
    ask(GuardArguments(arguments.address(), PhantomData), guard.target)
}

/// Serves only a light choice, which converts nothing.
impl Asked for ErasedArguments<'_> {
    #[inline(always)]
    unsafe fn address(&self, at: usize) -> DataPtr {
        // SAFETY: passed on to the caller.
        unsafe { self.value_address(at) }
    }

    #[inline(always)]
    unsafe fn guard_holds(&mut self, guard: Guard, _: &[ArgumentConversion]) -> bool {
        // SAFETY: passed on to the caller.
        unsafe { ask_in_call_order(self, &guard) }
    }
}

/// # Safety
/// `guard` was planned for a call with these arguments.
#[inline(always)]
pub unsafe fn ask_in_call_order(arguments: &mut ErasedArguments, guard: &Guard) -> bool {
    /// Not inlined, or the other guards would pay for its registers.
    #[inline(never)]
    unsafe fn ask_swapped(mut arguments: ErasedArguments, guard: &Guard) -> bool {
        // SAFETY: only a symmetric method is swapped, and its two arguments have one type. A panic in the
        // guard leaves each in the list once.
        unsafe {
            arguments.swap();
            let holds = ask(&arguments, *guard);
            arguments.swap();
            holds
        }
    }
    // SAFETY: passed on to the caller.
    unsafe {
        if guard.is_swapped {
            ask_swapped(arguments.reborrow(), guard)
        } else {
            ask(arguments, *guard)
        }
    }
}

/// The arguments for a `Thunk`, as a guard is shown them.
#[repr(transparent)]
pub struct GuardArguments<Thunk>(DataPtr, PhantomData<fn(Thunk) -> Thunk>);

impl<Thunk> GuardArguments<Thunk> {
    /// `_call` calls the thunk with the list. That leaves the lifetimes in `A` open, but the method's
    /// own thunk asks the same guard, and rustc checks that for all lifetimes.
    #[inline]
    pub fn arguments<A, M, R>(
        shown: &Self,
        _call: impl FnOnce(Thunk, CallTarget<M>, A) -> R,
    ) -> &A {
        // SAFETY: fact 5: the caller's list suits the same thunk, and is lent while the guard runs.
        unsafe { &*shown.0.cast() }
    }
}

/// For each dispatched argument that may be converted, where the result goes.
pub type Scratches<'a, 'b> = &'a mut [Option<&'b mut Scratch>];

/// A call while guards are shown its arguments, converted or swapped. Dropping this gives the call its
/// own arguments back, or a panic in a guard would drop the wrong ones.
///
/// # Safety
/// Each function takes only the parts of a [`Choice`] that was planned for this call.
struct Trial<'a, 'b> {
    call: &'a mut dyn ErasedCall,
    own: [ErasedPtr; MAX_DISPATCHED],
    scratches: Scratches<'a, 'b>,
    /// The vtable of the type that each scratch holds, if any. One plan has only one chain to each type.
    converted_to: [Metadata; MAX_DISPATCHED],
}

impl Trial<'_, '_> {
    unsafe fn convert(&mut self, conversion: &ArgumentConversion) -> &mut ErasedPtr {
        let ArgumentConversion { position, offset, mode, ref chain } = *conversion;
        let scratch = self.scratches[position].as_mut().expect("a converting dispatcher has room");
        let result = Metadata::from(chain[chain.len() - 1].as_any);
        if mem::replace(&mut self.converted_to[position], result) != result {
            let mut from = self.own[position].pointer.data.moved_by(offset);
            for (index, converter) in chain.iter().enumerate() {
                let is_last = index + 1 == chain.len();
                let mode = if is_last { mode } else { PointerMode::InPlace };
                // SAFETY: the chain starts from the argument's type, and joins up.
                unsafe { converter.run(from, scratch, mode) };
                from = scratch.result.pointer.data;
            }
        }
        &mut scratch.result
    }

    unsafe fn show(&mut self, arguments: &[ErasedPtr]) {
        // SAFETY: each is the call's own, or a conversion of it that has the declared auto traits.
        (0..self.call.count()).for_each(|at| unsafe { self.call.replace(at, arguments[at]) });
    }

    /// Makes the results of the conversions the call's arguments for good.
    unsafe fn adopt(&mut self, conversions: &[ArgumentConversion]) {
        for conversion in conversions {
            // SAFETY: the conversion was planned for this call.
            let result = unsafe { self.convert(conversion) };
            let new = match conversion.mode {
                // A reference leaves the value to the scratch.
                PointerMode::Shared | PointerMode::Exclusive => *result,
                PointerMode::Boxed | PointerMode::Rc | PointerMode::Arc | PointerMode::InPlace => {
                    mem::replace(result, ErasedPtr::NULL)
                }
            };
            let old = mem::replace(&mut self.own[conversion.position], new);
            // SAFETY: the call owned it, and gets the new one in its place.
            unsafe { old.release() };
        }
    }
}

impl Asked for Trial<'_, '_> {
    unsafe fn address(&self, at: usize) -> DataPtr {
        self.own[at].pointer.data
    }

    unsafe fn guard_holds(&mut self, guard: Guard, conversions: &[ArgumentConversion]) -> bool {
        let mut shown = self.own;
        for conversion in conversions {
            // SAFETY: the conversion was planned for this call.
            shown[conversion.position] = *unsafe { self.convert(conversion) };
        }
        if guard.is_swapped {
            shown.swap(0, 1);
        }
        // SAFETY: the guard was planned for these arguments, and `drop` takes them out again.
        unsafe {
            self.show(&shown);
            self.call.ask(guard)
        }
    }
}

impl Drop for Trial<'_, '_> {
    fn drop(&mut self) {
        let own = self.own;
        // SAFETY: these are the call's own.
        unsafe { self.show(&own) };
    }
}

impl Choice {
    /// # Safety
    /// This was planned for the dispatcher of `call`, and for the types of its arguments.
    pub unsafe fn decide(&self, call: &mut dyn ErasedCall, scratches: Scratches) -> Outcome {
        let mut own = [ErasedPtr::NULL; MAX_DISPATCHED];
        (0..call.count()).for_each(|at| own[at] = call.erased(at));
        let mut trial =
            Trial { call, own, scratches, converted_to: [Metadata::NONE; MAX_DISPATCHED] };
        // SAFETY: passed on to the caller.
        unsafe {
            let verdict = with_memos(self.memo_count, |memos| self.verdict(&mut trial, memos));
            let target = self.outcome(&verdict)?;
            if let Verdict::Winner(winner) = verdict {
                trial.adopt(&self.candidates[winner].conversions);
            }
            Ok(target)
        }
    }

    /// # Safety
    /// The same, and the choice is light.
    #[inline(never)]
    pub unsafe fn decide_lightly(&self, mut arguments: ErasedArguments) -> Outcome {
        // SAFETY: passed on to the caller.
        self.outcome(&unsafe { self.verdict(&mut arguments, &mut [Memo::Unasked; FEW_MEMOS]) })
    }
}
