//! Model-checks the waiting with loom. loom fails a test if any order of the threads leaves one of
//! them blocked.
//!
//! The modules below mirror the tree of `caches`. They compile the same files once more, with
//! `tests/platform.rs` in place of `sync/platform.rs`.
#![allow(clippy::duplicate_mod, reason = "the second copy runs on loom")]
#![allow(dead_code, reason = "the model calls only what waits")]

#[path = "../sync"]
mod sync {
    pub mod lock;
    #[path = "../tests/platform.rs"]
    pub mod platform;
}

#[path = "../store"]
mod store {
    pub mod entries;
    pub use crate::decorators::caches::store::{deadlines, key, recency};
}

#[path = "../single_flight/mod.rs"]
mod single_flight;

#[path = "../table.rs"]
mod table;

#[path = "../run.rs"]
mod run;

#[path = "../lookup.rs"]
mod lookup;

#[path = "../api"]
mod api {
    pub mod memo;
    mod summary;
}

use crate::wrapping::storage::passing::Owned;
use api::memo;
use core::future::poll_fn;
use core::pin::pin;
use core::sync::atomic::{AtomicU32, Ordering::Relaxed};
use core::task::{Context, Poll, Waker};
use core::time::Duration;
use lookup::Lookup;
use loom::{sync::Notify, thread};
use run::Run;
use single_flight::waiting::Caller;
use std::{boxed::Box, sync::Arc, task::Wake};
use sync::platform;

type Memo = memo::Memo<u8, u32>;

/// Runs `scenario` on a new memo, in each order of its threads that has up to three preemptions.
fn check(scenario: impl Fn(Arc<Memo>) + Send + Sync + 'static) {
    let mut checker = loom::model::Builder::new();
    checker.preemption_bound.get_or_insert(3);
    checker.check(move || scenario(Arc::new(Memo::new())));
}

fn spawn<T: 'static>(
    memo: &Arc<Memo>,
    work: impl FnOnce(&Memo) -> T + 'static,
) -> thread::JoinHandle<T> {
    let memo = Arc::clone(memo);
    thread::spawn(move || work(&memo))
}

/// A cached call on a thread. A body that returns `None` has failed.
fn call(memo: &Memo, key: u8, body: impl FnOnce() -> Option<u32>) -> Option<u32> {
    let mut run = match memo.0.result_or_run::<Owned>(&key, Duration::MAX) {
        Ok(value) => return Some(value),
        Err(run) => run,
    };
    let inside = run.enter();
    let result = body();
    drop(inside);
    run.finish(result, None);
    result
}

/// A cached call in a task.
async fn call_later(memo: &Memo, key: u8, body: impl Future<Output = u32>) -> u32 {
    let mut caller = Caller::task(Duration::MAX);
    let mut run = loop {
        match memo.0.look_up::<Owned>(&key, &caller) {
            Lookup::Hit(value) => return value,
            Lookup::Busy(wait) => wait.suspend(&mut caller).await,
            Lookup::Miss(run) => break run,
        }
    };
    let result = run.instrument(pin!(body)).await;
    run.finish(Some(result), None);
    result
}

/// Starts a run for a missing key, and leaves it to the test to end it.
fn begin(memo: &Memo, key: u8) -> Run<'_, u8, u32> {
    memo.0.result_or_run::<Owned>(&key, Duration::MAX).expect_err("the key is missing")
}

fn block_on<F: Future>(future: F) -> F::Output {
    struct Task(Notify);
    impl Wake for Task {
        fn wake(self: Arc<Self>) {
            self.0.notify();
        }
    }
    let task = Arc::new(Task(Notify::new()));
    let mut future = Box::pin(future);
    loop {
        match future.as_mut().poll(&mut Context::from_waker(&Arc::clone(&task).into())) {
            Poll::Ready(output) => return output,
            Poll::Pending => task.0.wait(),
        }
    }
}

#[test]
fn threads_run_the_body_once() {
    check(|memo| {
        let others = [1, 2].map(|n| spawn(&memo, move |memo| call(memo, 0, || Some(n))));
        let result = call(&memo, 0, || Some(3));
        assert_eq!(others.map(|other| other.join().unwrap()), [result; 2]);
        assert_eq!((memo.misses(), memo.hits()), (1, 2));
    });
}

#[test]
fn tasks_run_the_body_once() {
    check(|memo| {
        let other = spawn(&memo, |memo| block_on(call_later(memo, 0, async { 1 })));
        assert_eq!(block_on(call_later(&memo, 0, async { 2 })), other.join().unwrap());
        assert_eq!(memo.misses(), 1);
    });
}

#[test]
fn after_a_panic_one_waiter_runs_for_all() {
    check(|memo| {
        let run = begin(&memo, 0);
        let others = [1, 2].map(|n| spawn(&memo, move |memo| call(memo, 0, || Some(n))));
        drop(run);
        let [first, second] = others.map(|other| other.join().unwrap());
        assert_eq!((first, memo.misses()), (second, 2));
    });
}

#[test]
fn after_a_failure_the_waiters_run_side_by_side() {
    check(|memo| {
        let mut run = begin(&memo, 0);
        let waiters = [(); 2].map(|()| {
            let caller = Caller::thread(Duration::MAX);
            let Lookup::Busy(wait) = memo.0.look_up::<Owned>(&0, &caller) else { panic!() };
            (caller, wait)
        });
        let others = waiters.map(|(mut caller, wait)| {
            spawn(&memo, move |memo| {
                wait.block(&mut caller);
                matches!(memo.0.look_up::<Owned>(&0, &caller), Lookup::Miss(_))
            })
        });
        run.finish(None, None);
        assert_eq!(others.map(|other| other.join().unwrap()), [true; 2]);
        assert!(memo.0.entries.lock().at(0).is_none(), "the key is still there");
    });
}

#[test]
fn a_circle_of_threads_over_two_functions_ends() {
    check(|first| {
        let second = Arc::new(Memo::new());
        let nested = |outer: &Memo, inner: &Memo| call(outer, 0, || call(inner, 0, || Some(1)));
        let other = spawn(&first, {
            let second = Arc::clone(&second);
            move |first| nested(first, &second)
        });
        assert_eq!([nested(&second, &first), other.join().unwrap()], [Some(1); 2]);
    });
}

#[test]
fn a_circle_of_tasks_ends() {
    fn nested(memo: &Memo, key: u8) -> u32 {
        block_on(call_later(memo, key, call_later(memo, key ^ 1, async { 1 })))
    }
    check(|memo| {
        let other = spawn(&memo, |memo| nested(memo, 0));
        assert_eq!([nested(&memo, 1), other.join().unwrap()], [1; 2]);
    });
}

#[test]
fn a_run_that_began_before_a_removal_stores_nothing() {
    for remove in [
        Memo::clear,
        |memo: &Memo| _ = memo.remove(&0),
        |memo: &Memo| {
            memo.retain(|_, _| false);
        },
    ] {
        check(move |memo| {
            let source = Arc::new(loom::sync::atomic::AtomicU32::new(1));
            let read = |source: &loom::sync::atomic::AtomicU32| Some(source.load(Relaxed));
            let other = spawn(&memo, {
                let source = Arc::clone(&source);
                move |memo| call(memo, 0, || read(&source))
            });
            source.store(2, Relaxed);
            remove(&memo);
            assert_eq!(call(&memo, 0, || read(&source)), Some(2));
            other.join().unwrap();
            assert_eq!(memo.get(&0), Some(2));
        });
    }
}

#[test]
fn one_task_takes_over_from_a_run_that_nobody_polls() {
    check(|memo| {
        let context = &mut Context::from_waker(Waker::noop());
        let runs = Arc::new(AtomicU32::new(0));
        let mut stalled = Box::pin(call_later(
            &memo,
            0,
            poll_fn(|context| {
                context.waker().wake_by_ref();
                Poll::Pending
            }),
        ));
        assert!(stalled.as_mut().poll(context).is_pending());
        let waiter = || {
            let memo = Arc::clone(&memo);
            let runs = Arc::clone(&runs);
            Box::pin(
                async move { call_later(&memo, 0, async { runs.fetch_add(1, Relaxed) }).await },
            )
        };
        let mut first = waiter();
        assert!(first.as_mut().poll(context).is_pending());
        platform::ring_alarms();
        let others = [first, waiter()].map(|waiter| thread::spawn(|| block_on(waiter)));
        platform::ring_alarms();
        assert_eq!(others.map(|other| other.join().unwrap()), [0; 2]);
    });
}

#[test]
fn clones_that_read_each_others_table_end() {
    struct Reads(Option<Arc<memo::Memo<u8, Reads>>>);
    impl Clone for Reads {
        fn clone(&self) -> Self {
            self.0.as_ref().and_then(|other| other.get(&1)).unwrap_or(Self(None))
        }
    }
    check(|_| {
        let first = Arc::new(memo::Memo::new());
        let second = Arc::new(memo::Memo::new());
        first.insert(0, Reads(Some(Arc::clone(&second))));
        second.insert(0, Reads(Some(Arc::clone(&first))));
        let other = thread::spawn(move || second.get(&0).is_some());
        assert!(first.get(&0).is_some() && other.join().unwrap());
        first.clear();
    });
}
