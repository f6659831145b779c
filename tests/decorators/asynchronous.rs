//! Wrapped async functions on a real executor.

use crate::support::{Probe, block_on, events, keeping, note, pause, plain, sendable, twice};
use overload_runtime::{Call, decorator, wraps};
use std::time::Duration;
use tokio::task::yield_now;

struct Connection {
    sent: Vec<String>,
}

impl Connection {
    #[wraps(twice, keeping, twice, plain)]
    async fn send(&mut self, line: &str, count: &mut usize, extra: Option<&[u8]>) -> usize {
        yield_now().await;
        self.sent.push(line.to_owned());
        *count += extra.map_or(1, <[u8]>::len);
        self.sent.len()
    }

    #[wraps(twice, keeping)]
    async fn last<'a>(&'a self, sink: &mut (dyn FnMut(&str) + Send)) -> Option<&'a str> {
        yield_now().await;
        self.sent.last().map(String::as_str).inspect(|line| sink(line))
    }
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn futures_stay_send() {
    let task = tokio::spawn(async {
        let (mut connection, line, mut count) = (Connection { sent: vec![] }, "hi".to_owned(), 0);
        let sent = connection.send(&line, &mut count, None).await;
        let last = connection.last(&mut |line| count += line.len()).await.map(str::to_owned);
        (sent, count, last)
    });
    assert_eq!(task.await.unwrap(), (4, 8, Some("hi".to_owned())));
}

#[tokio::test]
async fn futures_need_not_be_send() {
    #[wraps(twice)]
    async fn count(shared: std::rc::Rc<u8>) -> usize {
        yield_now().await;
        std::rc::Rc::strong_count(&shared)
    }
    assert_eq!(count(1.into()).await, 1);
}

#[tokio::test]
async fn a_call_outlives_a_cancelled_attempt() {
    #[decorator]
    async fn impatient<S, A, R>(mut call: Call<S, A, R>) -> R {
        match tokio::time::timeout(Duration::ZERO, call.attempt()).await {
            Ok(result) => result,
            Err(_) => call.proceed().await,
        }
    }
    #[wraps(impatient)]
    async fn hang_once(runs: &mut u8, text: String) -> (u8, String) {
        *runs += 1;
        if *runs == 1 {
            std::future::pending::<()>().await;
        }
        (*runs, text)
    }
    assert_eq!(hang_once(&mut 0, "kept".into()).await, (2, "kept".into()));
}

#[test]
fn a_layer_adds_little_to_a_future() {
    macro_rules! size_with {
        ($(#[$wrap:meta])?) => {{
            $(#[$wrap])?
            async fn work(position: &usize) -> u8 {
                let buffer = [0_u8; 4096];
                yield_now().await;
                buffer[*position]
            }
            size_of_val(&work(&0))
        }};
    }
    let (bare, stacked) = (size_with!(), size_with!(#[wraps(plain, twice, keeping, twice)]));
    assert!(stacked < bare + 4 * 160, "{bare} bytes became {stacked}");
}

#[test]
fn layers_share_one_copy_of_the_arguments() {
    macro_rules! size_with {
        ($($decorators:tt)*) => {{
            #[wraps($($decorators)*)]
            async fn work(buffer: [u8; 4096]) -> u8 {
                yield_now().await;
                buffer[0]
            }
            size_of_val(&work([0; 4096]))
        }};
    }
    let (one, five) = (size_with!(plain), size_with!(plain, plain, plain, plain, twice));
    assert!(one < 3 * 4096 + 160 && five < one + 4 * 160, "{one} and {five} bytes");
}

#[test]
fn a_call_that_is_dropped_drops_its_arguments_then() {
    #[decorator]
    async fn skipping<S, A>(call: Call<S, A, ()>) {
        drop(call);
        note("skipped");
    }
    #[wraps(plain, skipping)]
    async fn take(_probe: Probe) {}
    block_on(take(Probe("dropped")));
    assert_eq!(events(), ["dropped", "skipped"]);
}

#[test]
fn deep_nesting_stays_within_the_recursion_limit() {
    struct Chain;
    macro_rules! chain {
        ($last:ident) => {
            async fn $last(&self, text: &str) -> usize {
                text.len()
            }
        };
        ($first:ident $next:ident $($rest:ident)*) => {
            #[wraps(plain, keeping, twice)]
            async fn $first(&self, text: &str) -> usize {
                self.$next(text).await + 1
            }
            chain!($next $($rest)*);
        };
    }
    impl Chain {
        chain!(a b c d e f g h i j k);
    }
    assert_eq!(block_on(Chain.a("")), 10);
    // The next trait solver proves no longer chain `Send`. The runtime's `nesting` tests the whole one.
    assert_eq!(block_on(sendable(Chain.f(""))), 5);
}

#[test]
fn a_reference_that_async_trait_ignores_need_not_be_sync() {
    #[decorator]
    fn noting<S, R>(call: Call<S, (&u8,), R>) -> R {
        note(call.args().0);
        call.proceed()
    }
    #[async_trait::async_trait]
    trait Visitor<T> {
        #[wraps(twice)]
        async fn visit(&self, _: &T, _unused: &mut T) -> u8 {
            1
        }

        #[wraps(noting)]
        async fn count(&self, _: &u8) {}
    }
    impl<T> Visitor<T> for () {}
    let shared = || std::rc::Rc::new(0);
    assert_eq!(block_on(().visit(&shared(), &mut shared())), 1);
    block_on(Visitor::<u8>::count(&(), &5));
    assert_eq!(events(), ["5"]);
}

#[tokio::test]
async fn methods_under_async_trait_are_wrapped_as_async() {
    #[async_trait::async_trait]
    trait Sink {
        async fn put(&mut self, line: &str) -> usize;

        #[wraps(twice)]
        async fn count(&self, seen: &mut usize) {
            *seen += 1;
        }
    }
    #[wraps(twice)]
    #[async_trait::async_trait]
    impl Sink for Connection {
        async fn put(&mut self, line: &str) -> usize {
            yield_now().await;
            self.sent.push(line.into());
            self.sent.len()
        }
    }
    let (sink, mut seen): (&mut (dyn Sink + Sync), _) = (&mut Connection { sent: vec![] }, 0);
    sink.count(&mut seen).await;
    assert_eq!((sink.put("a").await, seen), (2, 2));
}

#[test]
fn the_future_of_the_body_may_be_awaited_later() {
    #[decorator]
    async fn deferring<S, A, R>(call: Call<S, A, R>) -> R {
        let result = call.proceed();
        pause().await;
        let (result,) = (result.await,);
        result
    }
    #[wraps(deferring)]
    async fn one() -> u8 {
        1
    }
    assert_eq!(block_on(one()), 1);
}
