//! What a call does that is more than one target: open a box, ask guards and accessors, convert, or fail.

use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::cache::question::Question;
use crate::dispatch::raw::cache::steps::Part;
use crate::dispatch::raw::erased::accessor::AccessorFn;
use crate::dispatch::raw::erased::box_opener::Opening;
use crate::dispatch::raw::erased::pointers::DataPtr;
use crate::dispatch::raw::erased::raw_word::FnPtr;
use crate::dispatch::raw::params::conversion::Converter;
use crate::dispatch::report::DispatchError;
use crate::dispatch::resolution::{AskingOrder, PointerMode, Verdict};
use std::boxed::Box;
use std::vec::Vec;

pub type Outcome = Result<CallTarget, DispatchError>;

pub enum CachedPlan {
    /// The types settle the call.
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

/// The primary methods among which the values of the arguments choose.
pub struct Choice {
    /// The whole choice, if it is light and small. A call then needs none of the other fields.
    pub tree: Option<Box<Tree>>,
    pub order: AskingOrder,
    /// How many memos the needs of its candidates have.
    pub memo_count: usize,
    /// Whether a call needs no room for conversions, and at most [`FEW_MEMOS`].
    pub is_light: bool,
    pub candidates: Vec<LinkedCandidate>,
    /// What happens where no candidate applies.
    pub otherwise: Outcome,
    pub tie_error: Box<TieError>,
}

/// Enough for four accessors on each of two arguments.
pub const FEW_MEMOS: usize = 8;

impl Choice {
    pub fn outcome(&self, verdict: &Verdict) -> Outcome {
        match verdict {
            Verdict::NoneApplies => self.otherwise.clone(),
            Verdict::Tie(tied) => Err((self.tie_error)(tied)),
            Verdict::Winner(winner) => self.candidates[*winner].run.clone(),
        }
    }
}

/// Makes the error for a tie among the candidates with these indices.
type TieError = dyn Fn(&[usize]) -> DispatchError + Send + Sync;

/// Its targets are for the arguments after its conversions.
pub struct LinkedCandidate {
    pub conversions: Vec<ArgumentConversion>,
    pub needs: Vec<Need>,
    /// The memos of its later needs that earlier candidates have too. A refusal among those spares the
    /// first need its question.
    pub known_slots: Vec<usize>,
    pub guard: Option<Guard>,
    pub run: Outcome,
}

#[derive(Clone, Copy)]
pub struct Guard {
    /// Serves only to ask the guard, which may borrow what the method would own.
    pub target: CallTarget,
    /// These two are the target's own, and spare each call a look at its context.
    pub ask: FnPtr,
    pub is_swapped: bool,
}

/// A class that an argument has only if accessors answer.
pub struct Need {
    /// Of the argument, in the order of the call.
    pub position: usize,
    /// Of the parameter, in the written order.
    pub parameter: usize,
    /// The index of the memo for the answer.
    pub slot: usize,
    /// That of `question`.
    pub stamp: DataPtr,
    /// The whole of `question`, in the usual case that it is one accessor.
    pub only_step: Option<(Part, AccessorFn)>,
    pub question: &'static Question,
    /// The index of the memo for each step of `question`.
    pub step_slots: Vec<usize>,
}

pub struct Tree {
    pub root: Node,
    /// Whether it has a [`Node::Leave`], for whose sake a call must keep the answers.
    pub keeps_answers: bool,
    /// Whether it asks no accessor and no swapped guard.
    pub has_only_plain_guards: bool,
}

/// A node of a decision tree. Its tag is a plain number, which a call tests in one instruction.
#[repr(u8)]
pub enum Node {
    Run(CallTarget),
    /// Asks one accessor, and keeps and leaves its answer.
    Accessor {
        need: TreeNeed,
        part: Part,
        accessor: AccessorFn,
        yes: Box<Node>,
        no: Box<Node>,
    },
    Guard {
        guard: Guard,
        // In this order, the guard's `bool` is the index of the child.
        no: Box<Node>,
        yes: Box<Node>,
    },
    /// Leaves an answer that a node above has kept.
    Leave {
        need: TreeNeed,
        next: Box<Node>,
    },
    Fail(DispatchError),
}

impl Node {
    /// The target of a leaf. A leaf that has an error raises it.
    #[inline(always)]
    #[track_caller]
    pub fn target_or_raise(&self) -> CallTarget {
        match self {
            Self::Run(target) => *target,
            other => other.raise(),
        }
    }

    #[cold]
    #[inline(never)]
    #[track_caller]
    fn raise(&self) -> ! {
        let Self::Fail(error) = self else { unreachable!("a walk ends at a leaf") };
        error.clone().raise()
    }
}

/// A [`Need`] at one of the first two positions. As each is a `bool`, a call tests no bounds.
#[derive(Clone, Copy)]
pub struct TreeNeed {
    pub is_second_argument: bool,
    pub is_second_parameter: bool,
    pub slot: usize,
    pub stamp: DataPtr,
}

impl TreeNeed {
    pub fn new(need: &Need) -> Option<Self> {
        (need.position < 2 && need.parameter < 2).then_some(Self {
            is_second_argument: need.position == 1,
            is_second_parameter: need.parameter == 1,
            slot: need.slot,
            stamp: need.stamp,
        })
    }
}

pub struct ArgumentConversion {
    pub position: usize,
    /// Of a variant's field in its enum.
    pub offset: isize,
    pub mode: PointerMode,
    /// It starts from the type of the argument, and is never empty.
    pub chain: Vec<Converter>,
}
