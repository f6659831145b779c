use core::future::Future;
use core::task::{Context, Poll, Waker};
use overload_runtime::{Call, decorator, wraps};

#[decorator]
fn plus<S, A>(call: Call<S, A, u32>, extra: u32) -> u32 {
    call.proceed() + extra
}

#[decorator]
fn twice<S, A: Clone, R>(mut call: Call<S, A, R>) -> R {
    call.attempt();
    call.proceed()
}

#[wraps(plus(1))]
async fn width(text: &str) -> u32 {
    text.len() as u32
}

#[decorator(injects = &u32)]
fn lending<S, A, R>(call: Call<S, A, R>, #[default(2)] value: u32) -> Option<R> {
    Some(call.proceed_with(&value))
}

#[wraps(async, lending(value = 3) -> Option<u32>)]
fn times(n: u32, #[inject] factor: &u32) -> impl Future<Output = u32> {
    core::future::ready(n * factor)
}

struct Counter(u32);

#[wraps(plus(100))]
impl Counter {
    #[wraps(twice)]
    fn add(&mut self, step: u32) -> u32 {
        self.0 += step;
        self.0
    }
}

pub fn poll<F: Future>(future: F) -> Poll<F::Output> {
    core::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop()))
}

pub fn check() {
    assert_eq!(poll(width("abc")), Poll::Ready(4));
    assert_eq!(poll(times(2)), Poll::Ready(Some(6)));
    assert_eq!(Counter(0).add(2), 104);
}
