//! Wrapped async functions on a real executor.

use crate::support::{keeping, plain, twice};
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
