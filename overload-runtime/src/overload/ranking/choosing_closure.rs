//! Makes rustc try steps in order, which trait bounds alone cannot do.
//!
//! ```text
//! |question| {
//!     let never = PhantomData;
//!     begin_dead_code(never);
//!     let _ = question.__take_step().__take_step()..;
//!     end_dead_code(never);
//! }
//! ```
//!
//! The closure never runs. Its argument is a [`StepList`], which derefs to its own tail. Method
//! lookup follows those derefs, and stops at the first step whose bounds *may* hold. That step
//! fixes some inference variables, and names the list for the next `__take_step`.
//!
//! The methods' names start with `__`, as a user's blanket trait with a method of the same name
//! would be found before them.

use crate::overload::binding::no_choice::NoChoice;
use crate::overload::results::function_output::Never;
use core::marker::PhantomData;
use core::ops::Deref;

/// A list of steps: `list![A, B]` is `(A, (B, ()))`.
macro_rules! list {
    () => { () };
    ($head:ty $(, $tail:ty)* $(,)?) => { ($head, list!($($tail),*)) };
}

pub(super) use list;

/// A step that holds for `Question`.
pub trait StepHolds<Question> {
    /// The steps of the next `__take_step`.
    type Next;
}

/// A question, and the steps to try on it.
pub struct StepList<Question, Steps>(pub(super) PhantomData<(Question, Steps)>);

impl<Question, Step, Others> Deref for StepList<Question, (Step, Others)> {
    type Target = StepList<Question, Others>;

    fn deref(&self) -> &StepList<Question, Others> {
        &StepList(PhantomData)
    }
}

impl<Question, Step: StepHolds<Question>, Others> StepList<Question, (Step, Others)> {
    /// Takes the first step that may hold.
    pub fn __take_step(&self) -> StepList<Question, Step::Next> {
        StepList(PhantomData)
    }
}

impl<Question> StepList<Question, ()> {
    /// Ends the choice. The macro emits calls enough for the longest way; the others do nothing.
    pub fn __take_step(&self) -> NoChoice {
        NoChoice
    }
}

/// Starts code that is there only to have its types inferred, and that ends with [`end_dead_code`].
///
/// The borrow checker must not see that code: it tests overloads that are not chosen, whose
/// lifetimes need not fit. After a `return` it would raise `unreachable_code`, which a user may
/// forbid. This call diverges too, but rustc learns that `T` is `!` only after it has run that
/// lint.
pub fn begin_dead_code<T>(_: PhantomData<T>) -> T {
    unreachable!()
}

/// Takes the same marker as [`begin_dead_code`], and so makes its result `!`.
pub fn end_dead_code(_: PhantomData<Never>) {}
