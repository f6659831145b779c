//! Small helpers for the method bodies that `#[delegate]` generates.

/// Borrows a target that is a temporary, such as `self.0.borrow_mut()` or `self.items()`.
///
/// If the temporary is itself a reference, `&value` would borrow that reference, and the result
/// could not outlive the body. A method call reborrows it instead, which keeps its whole lifetime.
pub trait Reborrow {
    /// Stands for `&value`.
    #[inline(always)]
    fn __shared(&self) -> &Self {
        self
    }

    /// Stands for `&mut value`.
    #[inline(always)]
    fn __mutable(&mut self) -> &mut Self {
        self
    }
}

impl<T: ?Sized> Reborrow for T {}

/// Calls `function(value)`, for `#[returns(..)]`.
///
/// In `(|result| result.len())(value)`, rustc checks the closure before it knows the type of
/// `result`, and fails. Here `value` comes first, so that type is known.
#[inline(always)]
pub fn pipe<T, R>(value: T, function: impl FnOnce(T) -> R) -> R {
    function(value)
}

/// Stands for a value in an arm that never runs. Unlike `unreachable!()`, it does not make rustc
/// take the code after it for unreachable.
#[inline(always)]
pub const fn never<T>() -> T {
    unreachable!()
}
