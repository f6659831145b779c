//! What a call does that is more than one step: open a box, ask guards, convert, or fail.

use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::erased::casts::Opening;
use crate::dispatch::raw::erased::fat_ptr::{FatPtr, Word};
use crate::dispatch::raw::erased::ownership::ErasedPtr;
use crate::dispatch::raw::params::argument::Arguments;
use crate::dispatch::raw::params::conversion::{Converter, Scratch};
use crate::dispatch::report::DispatchError;
use crate::dispatch::resolution::{CandidateSet, MAX_DISPATCHED, PointerMode, Verdict};
use core::marker::PhantomData;
use core::mem;
use std::boxed::Box;
use std::vec::Vec;

pub type Outcome = Result<CallTarget, DispatchError>;

pub enum CachedPlan {
    Settled(Outcome),
    /// The argument at `position` is a box: look again with its contents.
    Open {
        position: usize,
        opening: Opening,
        /// What a call does whose box stays shut, as the type in it is not known.
        otherwise: Option<Box<CachedPlan>>,
    },
    Choose(Choice),
    /// The guards are asked once the `around` methods from `first` on have run, and the call may then
    /// fail. By that time `try_call!` could return no error, so it asks `check` beforehand.
    Around {
        first: CallTarget,
        check: Choice,
    },
}

pub struct Choice {
    pub ranking: CandidateSet,
    pub candidates: Vec<LinkedCandidate>,
    pub otherwise: Outcome,
    pub tie: Box<WordTie>,
}

type WordTie = dyn Fn(&[usize]) -> DispatchError + Send + Sync;

pub struct LinkedCandidate {
    pub conversions: Vec<Conversion>,
    pub guard: Option<CallTarget>,
    pub run: Outcome,
}

pub struct Conversion {
    pub position: usize,
    /// Of a variant's field in its enum.
    pub offset: isize,
    pub mode: PointerMode,
    /// Equal for the conversions of one plan that give the same value.
    pub result: Word,
    pub chain: Vec<Converter>,
}

/// [`Arguments`] behind a pointer, so that the slow path is compiled once.
pub trait Call {
    fn count(&self) -> usize;
    fn key(&self, at: usize) -> Word;
    fn held(&self, at: usize) -> ErasedPtr;
    fn replace(&mut self, at: usize, held: ErasedPtr);
    /// Runs the guard of `step`.
    fn ask(&self, step: CallTarget) -> bool;
    /// Whether a failure is returned to the caller, and not raised.
    fn wants_errors(&self) -> bool;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// A plain call, or `next_method!()`.
    Call,
    /// `try_call!`.
    Try,
    /// The same where an argument is missing, so that every guard is taken for true.
    TryByTypes,
}

/// The arguments of a call.
pub struct GuardCall<A> {
    pub arguments: A,
    pub purpose: Purpose,
}

impl<A> GuardCall<A> {
    #[inline]
    pub fn new(arguments: A) -> Self {
        Self { arguments, purpose: Purpose::Call }
    }
}

impl<A: Arguments> Call for GuardCall<A> {
    fn count(&self) -> usize {
        A::COUNT
    }

    fn key(&self, at: usize) -> Word {
        self.arguments.key(at)
    }

    fn held(&self, at: usize) -> ErasedPtr {
        self.arguments.held(at)
    }

    fn replace(&mut self, at: usize, held: ErasedPtr) {
        self.arguments.replace(at, held);
    }

    fn ask(&self, step: CallTarget) -> bool {
        // SAFETY: fact 5. The parameters of `GuardArguments` and `CallTarget` are only markers.
        let ask =
            unsafe { step.context().ask.function::<fn(GuardArguments<()>, CallTarget) -> bool>() };
        self.purpose == Purpose::TryByTypes
            || ask(GuardArguments(Word::to(&self.arguments), PhantomData), step)
    }

    fn wants_errors(&self) -> bool {
        self.purpose != Purpose::Call
    }
}

/// The arguments for a `Thunk`, as a guard is shown them.
#[repr(transparent)]
pub struct GuardArguments<Thunk>(Word, PhantomData<fn(Thunk) -> Thunk>);

impl<Thunk> GuardArguments<Thunk> {
    /// `_call` calls the thunk with the list. That leaves the lifetimes in `A` open, but the method's
    /// own thunk asks the same guard, and rustc checks that for all lifetimes.
    #[inline]
    pub fn arguments<A, M, R>(
        asked: &Self,
        _call: impl FnOnce(Thunk, CallTarget<M>, A) -> R,
    ) -> &A {
        // SAFETY: fact 5: the caller's list suits the same thunk, and is lent while the guard runs.
        unsafe { &*asked.0.0.cast() }
    }
}

pub type Scratches<'a, 'b> = &'a mut [Option<&'b mut Scratch>];

/// A call while its arguments are shown to guards. Even after a panic it gets its own back.
struct Trial<'a, 'b> {
    call: &'a mut dyn Call,
    own: [ErasedPtr; MAX_DISPATCHED],
    scratches: Scratches<'a, 'b>,
    /// What each scratch holds.
    results: [Word; MAX_DISPATCHED],
}

impl Trial<'_, '_> {
    fn convert(&mut self, conversion: &Conversion) -> &mut ErasedPtr {
        let Conversion { position, offset, mode, result, ref chain } = *conversion;
        let scratch = self.scratches[position].as_mut().expect("a converting dispatcher has room");
        if mem::replace(&mut self.results[position], result) != result {
            let mut from: FatPtr = self.own[position].wide.moved_by(offset);
            for (index, converter) in chain.iter().enumerate() {
                converter.run(
                    from,
                    scratch,
                    if index + 1 == chain.len() { mode } else { PointerMode::InPlace },
                );
                from = scratch.held.wide;
            }
        }
        &mut scratch.held
    }

    fn ask(&mut self, rival: &LinkedCandidate) -> bool {
        let Some(guard) = rival.guard else { return true };
        let mut shown = self.own;
        for conversion in &rival.conversions {
            shown[conversion.position] = *self.convert(conversion);
        }
        if guard.is_swapped() {
            shown.swap(0, 1);
        }
        self.show(&shown);
        self.call.ask(guard)
    }

    fn show(&mut self, arguments: &[ErasedPtr]) {
        (0..self.call.count()).for_each(|at| self.call.replace(at, arguments[at]));
    }

    /// Makes the results of the conversions the call's arguments for good.
    fn adopt(&mut self, conversions: &[Conversion]) {
        for conversion in conversions {
            let held = self.convert(conversion);
            let new = if conversion.mode == PointerMode::Shared {
                *held
            } else {
                mem::replace(held, ErasedPtr::NULL)
            };
            let old = mem::replace(&mut self.own[conversion.position], new);
            // SAFETY: the call owned it, and gets the new one in its place.
            unsafe { old.release() };
        }
    }
}

impl Drop for Trial<'_, '_> {
    fn drop(&mut self) {
        let own = self.own;
        self.show(&own);
    }
}

impl Choice {
    /// Takes no lock, so a guard or a conversion may itself dispatch.
    pub fn decide(&self, call: &mut dyn Call, scratches: Scratches) -> Outcome {
        let mut own = [ErasedPtr::NULL; MAX_DISPATCHED];
        (0..call.count()).for_each(|at| own[at] = call.held(at));
        let mut trial = Trial { call, own, scratches, results: [Word::NONE; MAX_DISPATCHED] };
        match self.ranking.decide(&mut |rival| trial.ask(&self.candidates[rival])) {
            Verdict::Nobody => self.otherwise.clone(),
            Verdict::Tie(tied) => Err((self.tie)(&tied)),
            Verdict::Winner(winner) => {
                let LinkedCandidate { conversions, run, .. } = &self.candidates[winner];
                run.clone().inspect(|_| trial.adopt(conversions))
            }
        }
    }
}
