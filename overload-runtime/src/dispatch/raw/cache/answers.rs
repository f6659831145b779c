//! Handing the answer of an accessor from the code that asked to the thunk that needs it.
//!
//! A call has no room for an answer beside its argument, which must stay whole for `next_method!()` and
//! for its owner. So the answer waits in a thread-local. A guard may dispatch meanwhile and overwrite it.
//! The thunk then finds another question or another argument there, and asks again.
//!
//! Trusted: [`find`] gives an answer only for the question and the argument that it was left with.

use crate::dispatch::raw::erased::fat_ptr::FatPtr;
use crate::dispatch::raw::erased::pointers::DataPtr;
use crate::dispatch::resolution::MAX_DISPATCHED;
use core::cell::Cell;

/// What an accessor has said of one argument.
#[derive(Clone, Copy)]
pub struct Answer {
    /// See `Question::stamp`.
    pub(crate) stamp: DataPtr,
    pub(crate) argument: DataPtr,
    pub(crate) value: FatPtr,
}

const NO_ANSWER: Answer =
    Answer { stamp: DataPtr::NULL, argument: DataPtr::NULL, value: FatPtr::NULL };

std::thread_local! {
    /// By the position of the method's parameter.
    static LATEST: [Cell<Answer>; MAX_DISPATCHED] =
        const { [const { Cell::new(NO_ANSWER) }; MAX_DISPATCHED] };
}

#[inline]
pub(crate) fn leave(at: usize, answer: Answer) {
    LATEST.with(|latest| latest[at].set(answer));
}

/// It may be left from an earlier call, unless the running call has itself left one (fact 7).
#[inline]
pub(crate) fn find(at: usize, stamp: DataPtr, argument: DataPtr) -> Option<FatPtr> {
    let latest = LATEST.with(|latest| latest[at].get());
    (latest.stamp == stamp && latest.argument == argument).then_some(latest.value)
}

/// An answer that the future of an async method takes along, as another thread may poll that.
pub struct KeptAnswer(pub(crate) Option<(usize, Answer)>);

impl KeptAnswer {
    pub(crate) fn new(at: usize, stamp: DataPtr, argument: DataPtr) -> Self {
        // If it has been overwritten, the other thread's must be too: that may be from an earlier call.
        let found = find(at, stamp, argument).map(|value| Answer { stamp, argument, value });
        Self(Some((at, found.unwrap_or(NO_ANSWER))))
    }

    /// Leaves the answer on this thread.
    #[inline]
    pub fn restore(kept: Self) {
        if let Some((at, answer)) = kept.0 {
            leave(at, answer);
        }
    }
}
