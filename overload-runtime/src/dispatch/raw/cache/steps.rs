//! The steps by which accessors may lead to a class, and what one call remembers of them.
//!
//! Trusted: [`next_step`] gives a step only a value of the class that it starts from.

use crate::dispatch::hierarchy::Class;
use crate::dispatch::raw::erased::cast_table::Cast;
use crate::dispatch::raw::erased::fat_ptr::FatPtr;
use crate::dispatch::raw::erased::pointers::{DataPtr, Metadata};

/// An accessor, or a coercion of an answer.
#[derive(Clone, Copy)]
pub struct Step {
    pub(crate) source: Source,
    pub(crate) cast: Cast,
    pub(crate) gives: Class,
}

/// What a step starts from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Source {
    Argument(Part),
    /// What another step has given.
    Answer(Class),
}

/// Where a value of some class lies in an argument.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Part {
    pub(crate) offset: usize,
    pub(crate) meta: Metadata,
}

impl Part {
    #[inline]
    pub(crate) fn of(self, argument: DataPtr) -> FatPtr {
        FatPtr { data: argument.moved_by(self.offset.cast_signed()), meta: self.meta }
    }
}

/// What has come of a step, or of a whole question, in the running call.
#[derive(Clone, Copy)]
pub enum Memo {
    Unasked,
    Refused,
    Given(FatPtr),
}

impl From<Option<FatPtr>> for Memo {
    #[inline]
    fn from(answer: Option<FatPtr>) -> Self {
        answer.map_or(Self::Refused, Self::Given)
    }
}

/// Runs `work` with at least `count` new memos. Only more than 64 are allocated.
pub(crate) fn with_memos<R>(count: usize, work: impl FnOnce(&mut [Memo]) -> R) -> R {
    let mut few = [Memo::Unasked; 4];
    let mut more;
    let mut many;
    work(if count <= few.len() {
        &mut few
    } else if count <= 64 {
        more = [Memo::Unasked; 64];
        &mut more
    } else {
        many = std::vec![Memo::Unasked; count];
        &mut many
    })
}

/// The value of `class` that one of `steps` has given. `memo_of` takes the index of a step.
pub(crate) fn value_of(
    class: Class,
    steps: &[Step],
    memo_of: &dyn Fn(usize) -> Memo,
) -> Option<FatPtr> {
    steps.iter().enumerate().find_map(|(index, step)| match memo_of(index) {
        Memo::Given(value) if step.gives == class => Some(value),
        _ => None,
    })
}

/// The index of the first step that is untried, can be taken and would give a new class, and the value
/// that it starts from.
pub(crate) fn next_step(
    steps: &[Step],
    argument: DataPtr,
    memo_of: &dyn Fn(usize) -> Memo,
) -> Option<(usize, FatPtr)> {
    steps.iter().enumerate().find_map(|(index, step)| {
        if !matches!(memo_of(index), Memo::Unasked)
            || value_of(step.gives, steps, memo_of).is_some()
        {
            return None;
        }
        match step.source {
            Source::Argument(part) => Some((index, part.of(argument))),
            Source::Answer(class) => Some((index, value_of(class, steps, memo_of)?)),
        }
    })
}
