//! One run of a cached body, which other callers with the same key wait for.

use crate::decorators::lock;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use core::task::{Poll, Waker};
use std::sync::{Condvar, Mutex, PoisonError};
use std::vec::Vec;

pub struct Flight {
    /// The waiting tasks, or `None` once the run has ended in any way.
    wakers: Mutex<Option<Vec<Waker>>>,
    ended: Condvar,
    /// The thread that is inside the body right now, or 0. Only that thread acts on the answer.
    runner: AtomicUsize,
}

fn this_thread() -> usize {
    std::thread_local!(static MARK: u8 = const { 0 });
    MARK.with(|mark| core::ptr::from_ref(mark).addr())
}

impl Flight {
    pub fn new() -> Self {
        Self { wakers: Mutex::new(Some(Vec::new())), ended: Condvar::new(), runner: 0.into() }
    }

    /// Runs the body, or one poll of it.
    pub fn run<T>(&self, body: impl FnOnce() -> T) -> T {
        self.runner.store(this_thread(), Relaxed);
        let output = body();
        self.runner.store(0, Relaxed);
        output
    }

    /// Whether the caller is inside this very run, and so would wait for itself.
    pub fn encloses_caller(&self) -> bool {
        self.runner.load(Relaxed) == this_thread()
    }

    pub fn end(&self) {
        let wakers = lock(&self.wakers).take();
        self.ended.notify_all();
        wakers.into_iter().flatten().for_each(Waker::wake);
    }

    pub fn wait(&self) {
        let ended = self.ended.wait_while(lock(&self.wakers), |wakers| wakers.is_some());
        drop(ended.unwrap_or_else(PoisonError::into_inner));
    }

    pub fn landed(&self) -> impl Future<Output = ()> {
        let mut place = None;
        core::future::poll_fn(move |context| {
            let mut waker = context.waker().clone();
            let mut guard = lock(&self.wakers);
            let Some(wakers) = &mut *guard else { return Poll::Ready(()) };
            match place {
                // The old waker drops after the guard, as dropping it may run any code.
                Some(place) => core::mem::swap(&mut wakers[place], &mut waker),
                None => {
                    place = Some(wakers.len());
                    wakers.push(waker);
                }
            }
            Poll::Pending
        })
    }
}
