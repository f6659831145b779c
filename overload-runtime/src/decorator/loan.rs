//! A borrow whose lifetime is left out of its type.
#![allow(unsafe_code)]

/// A `&mut T` without its lifetime.
///
/// A repeatable async body is a closure whose future borrows the receiver. Written with a lifetime,
/// that needs a higher-ranked bound, and rustc 1.95 then cannot prove the future `Send`. Moving the
/// receiver in and handing it back would lose it when an attempt is cancelled or panics.
///
/// A loan is made only in `bound_call.rs`, from a place that the caller keeps exclusively borrowed until
/// the body has returned or its future is dropped. It goes to a closure that `#[wraps]` wrote, which
/// keeps it in a local variable that the user's code cannot name, and opens it once. All that the
/// user's code gets is borrowed from that variable, so the borrow checker stops it from escaping.
pub struct Loan<T>(*mut T);

// SAFETY: a loan stands for a `&mut T`, which is `Send` where `T` is.
unsafe impl<T: Send> Send for Loan<T> {}
// SAFETY: a shared reference to a loan gives no access to the `T`.
unsafe impl<T> Sync for Loan<T> {}

impl<T> Loan<T> {
    /// The caller must leave `place` alone, and in place, for as long as the loan can be opened.
    #[inline]
    pub(super) fn new(place: &mut T) -> Self {
        Self(place)
    }

    #[inline]
    pub(super) fn open(&mut self) -> &mut T {
        // SAFETY: the place outlives the loan and nothing else uses it meanwhile; see the type.
        unsafe { &mut *self.0 }
    }
}
