//! Passes a variable to a generic parameter without moving a `&mut` out of it.
//!
//! rustc reborrows an argument only if it already knows that the parameter is a `&mut`. So `call!`
//! first learns the variable's type, in a branch that never runs:
//!
//! ```text
//! (if false { TypeOf::place(&value) } else { TypeOf::SAME }).pass(value)
//! ```

use core::marker::PhantomData;

/// The type of a variable.
pub struct TypeOf<T>(PhantomData<fn(T) -> T>);

impl<T> TypeOf<T> {
    /// For the branch that runs, which takes its type from the other.
    pub const SAME: Self = Self(PhantomData);

    /// For the branch that never runs, which fixes `T`.
    pub const fn place(_: *const T) -> Self {
        Self::SAME
    }

    /// Returns its argument. `T` is known by now, so a `&mut` is reborrowed.
    #[inline(always)]
    pub const fn pass(self, value: T) -> T {
        value
    }
}
