//! Telling a method's `next_method!()` which call it is part of.
//!
//! A registered function is an ordinary one, with no parameter for that. So its thunk leaves a
//! [`NextMethodContext`] in a thread-local, and the function's first statement takes it. A function that
//! is called directly finds none, and its next method is planned for its arguments.
#![allow(unsafe_code)]

use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::erased::ownership::ErasedPtr;
use crate::dispatch::raw::erased::pointers::DataPtr;
use crate::dispatch::raw::params::argument_list::Arguments;
use crate::dispatch::resolution::Site;
use core::cell::Cell;
use core::future::poll_fn;
use core::pin::pin;
use core::ptr;

std::thread_local! {
    static WAITING: Cell<Option<(CallTarget, *const [ErasedPtr])>> = const { Cell::new(None) };
}

/// The target of a running method with `N` parameters, and its whole arguments.
#[derive(Clone, Copy)]
pub struct NextMethodContext<const N: usize> {
    /// Absent in a direct call.
    pub(crate) target: Option<CallTarget>,
    pub(crate) arguments: [ErasedPtr; N],
}

/// Empties [`WAITING`] when it is dropped, so that no pointer to a finished call stays there.
struct ClearOnDrop;

impl Drop for ClearOnDrop {
    #[inline]
    fn drop(&mut self) {
        WAITING.set(None);
    }
}

impl<const N: usize> NextMethodContext<N> {
    #[inline]
    pub fn new<Method>(target: CallTarget<Method>, arguments: &impl Arguments) -> Self {
        let arguments = core::array::from_fn(|at| arguments.erased(at));
        Self { target: Some(target.without_method_type()), arguments }
    }

    /// Leaves this for the function that `call` calls.
    #[inline]
    pub fn during<R>(self, call: impl FnOnce() -> R) -> R {
        WAITING.set(self.target.map(|target| (target, ptr::from_ref(&self.arguments[..]))));
        let _clear = ClearOnDrop;
        call()
    }

    /// Leaves this for an async function, whose first statement runs at the first poll.
    pub async fn during_async<F: Future>(self, future: F) -> F::Output {
        let mut future = pin!(future);
        let mut waiting = Some(self);
        poll_fn(|task| match waiting.take() {
            Some(context) => context.during(|| future.as_mut().poll(task)),
            None => future.as_mut().poll(task),
        })
        .await
    }

    /// Takes what the dispatcher `family` has left for the function at `site`.
    #[inline]
    pub(crate) fn take(site: &'static Site, family: DataPtr) -> Self {
        let taken = WAITING.take().and_then(|(target, arguments)| {
            let context = target.context();
            let is_own_site = ptr::eq(context.method.site, site) || context.method.site == site;
            // SAFETY: `during` takes the pointer away before it returns.
            let arguments = unsafe { &*arguments }.try_into().ok()?;
            (context.family == family && is_own_site)
                .then_some(Self { target: Some(target), arguments })
        });
        taken.unwrap_or(Self { target: None, arguments: [ErasedPtr::NULL; N] })
    }
}
