//! Decorators and probes that the tests share.

use overload_runtime::{Call, decorator};
use std::cell::RefCell;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

thread_local!(static EVENTS: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) });

pub fn note(event: impl ToString) {
    EVENTS.with_borrow_mut(|events| events.push(event.to_string()));
}

/// What was noted on this thread since the last look.
pub fn events() -> Vec<String> {
    EVENTS.take()
}

/// Notes its name when it is dropped.
#[derive(Clone, Debug)]
pub struct Probe(pub &'static str);

impl Drop for Probe {
    fn drop(&mut self) {
        note(self.0);
    }
}

#[decorator]
pub fn plain<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed()
}

#[decorator]
pub fn twice<S, A, R>(mut call: Call<S, A, R>) -> R {
    call.attempt();
    call.proceed()
}

#[decorator]
pub fn keeping<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed_keeping_this().1
}

#[decorator]
pub fn tagged<S, A, R>(call: Call<S, A, R>, tag: impl std::fmt::Display) -> R {
    note(format!("{tag} {}", call.info().name()));
    let result = call.proceed();
    note(format!("/{tag}"));
    result
}

pub fn sendable<T: Send>(value: T) -> T {
    value
}

pub fn poll_once<F: Future + ?Sized>(future: std::pin::Pin<&mut F>) -> Poll<F::Output> {
    future.poll(&mut Context::from_waker(Waker::noop()))
}

pub fn block_on<F: Future>(future: F) -> F::Output {
    let mut future = pin!(future);
    loop {
        if let Poll::Ready(output) = poll_once(future.as_mut()) {
            return output;
        }
        std::thread::yield_now();
    }
}

/// Is pending once.
pub async fn pause() {
    let mut paused = false;
    std::future::poll_fn(|context| {
        context.waker().wake_by_ref();
        if std::mem::replace(&mut paused, true) { Poll::Ready(()) } else { Poll::Pending }
    })
    .await;
}

/// A test that compiles its body twice: as it stands, and with `$wrap` as an attribute that wraps in
/// two pass-through decorators. Both must note the same events and give the expected value.
macro_rules! twins {
    ($name:ident == $expected:expr, |$dollar:tt $wrap:ident| $($body:tt)*) => {
        #[test]
        fn $name() {
            macro_rules! run {
                ($dollar $wrap:meta) => {{
                    let value = { $($body)* };
                    (value, $crate::support::events())
                }};
            }
            let plain = run!(allow(unknown_lints));
            let wrapped = run!(overload_runtime::wraps($crate::support::plain, $crate::support::plain));
            assert_eq!(wrapped, plain);
            assert_eq!(wrapped.0, $expected);
        }
    };
}
pub(crate) use twins;
