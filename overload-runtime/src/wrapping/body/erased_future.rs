//! The future of a body that is injected a value. Rules 4 and 5 of the parent module cover this file.
//!
//! Such a body takes its value for every lifetime, as in `FnMut(.., Supplied<&mut Tx<'_>, _>) -> Run`.
//! Its future has those lifetimes in its type, but `Run` is one type for all of them. So the body
//! returns an *erased future*: the same type, with whatever lifetimes rustc cares to infer.
#![allow(unsafe_code)]

use super::supplied::{Nothing, Supplied};
use crate::wrapping::checks::returns::Returns;
use core::marker::PhantomData;
use core::mem::{self, ManuallyDrop};
use core::pin::Pin;
use core::task::{Context, Poll};

/// Names the type of a body's second parameter, before that moves into the future.
#[inline]
pub fn type_of<Parameter>(_: &Parameter) -> PhantomData<Parameter> {
    PhantomData
}

/// How a body whose second parameter is `Self` returns its future, of the type `Real`, as a `Run`.
pub trait ErasesFuture<Real, Run> {
    /// The bound keeps the lifetimes of the output, so that the result cannot borrow from the value.
    ///
    /// # Safety
    ///
    /// Only a body may call this, with the type of its own second parameter and the `R` of its call, and
    /// it must return the result. `future` must borrow nothing from the closure or its variables. `Run`
    /// must differ from `Real` in lifetimes at most.
    unsafe fn erase<R>(_: PhantomData<Self>, _: Returns<R>, future: Real) -> Run
    where
        Real: Future<Output = R>;
}

// `proceed` gives the decorator this very future, so it must keep its lifetimes.
impl<Real> ErasesFuture<Real, Real> for Nothing {
    #[inline]
    unsafe fn erase<R>(_: PhantomData<Self>, _: Returns<R>, future: Real) -> Real {
        future
    }
}

impl<T, Shape, Real, Run> ErasesFuture<Real, Run> for Supplied<T, Shape> {
    #[inline]
    unsafe fn erase<R>(_: PhantomData<Self>, _: Returns<R>, future: Real) -> Run {
        // SAFETY: the types differ only in lifetimes, and the original is never dropped. The result goes
        // to `proceed_with` or `attempt_with`, whose own result has the real lifetimes.
        unsafe { mem::transmute_copy::<ManuallyDrop<Real>, Run>(&ManuallyDrop::new(future)) }
    }
}

/// An erased future, with the real types of its `Contents`. Without them, a value that is `Send` only
/// for `'static` would pass for `Send` in the erased type.
pub(super) struct ErasedFuture<Run, Contents> {
    pub(super) run: Run,
    pub(super) contents: PhantomData<Contents>,
}

impl<Run: Future, Contents> Future for ErasedFuture<Run, Contents> {
    type Output = Run::Output;

    #[inline]
    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Run::Output> {
        // SAFETY: nothing moves `run` out, and this type has no `Drop` or `Unpin` of its own.
        unsafe { self.map_unchecked_mut(|this| &mut this.run) }.poll(context)
    }
}
