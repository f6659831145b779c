//! An async function is injected a value that borrows from its decorator.

use crate::support::{block_on, events, keeping, note, pause, poll_once, sendable, twice};
use overload_runtime::decorators::{requires, retry};
use overload_runtime::{Call, decorator, wraps};
use std::fmt::Write;
use std::pin::Pin;
use std::sync::atomic::{AtomicPtr, Ordering};

/// Invariant in `'log`, and with a destructor that uses the borrow.
struct Batch<'log> {
    log: &'log mut Vec<u8>,
    names: std::cell::Cell<&'log str>,
    rows: Vec<u8>,
}

impl<'log> Batch<'log> {
    fn new(log: &'log mut Vec<u8>) -> Self {
        Self { log, names: "".into(), rows: Vec::new() }
    }

    async fn add(&mut self, row: u8) {
        pause().await;
        self.rows.push(row);
    }
}

impl Drop for Batch<'_> {
    fn drop(&mut self) {
        self.log.append(&mut self.rows);
        note(format!("{}{:?}", self.names.get(), self.log));
    }
}

#[decorator(injects = &mut Batch<'_>)]
fn batched<S, A, R>(call: Call<S, A, R>) -> R {
    let mut log = Vec::new();
    call.proceed_with(&mut Batch::new(&mut log))
}

#[test]
fn among_other_decorators_the_future_stays_send() {
    macro_rules! logs {
        ($expected:expr, $($decorators:tt)*) => {{
            #[wraps($($decorators)*)]
            async fn write(runs: &mut u8, #[inject] batch: &mut Batch<'_>) -> Result<(), ()> {
                *runs += 1;
                batch.add(*runs).await;
                if *runs < 2 { Err(()) } else { Ok(()) }
            }
            assert_eq!(block_on(sendable(write(&mut 0))), Ok(()));
            assert_eq!(events(), $expected);
        }};
    }
    logs!(["[1]", "[2]"], retry(2), batched);
    logs!(["[1, 2]"], keeping, batched, retry(2), keeping);
}

#[test]
fn later_decorators_can_read_it() {
    #[wraps(batched, twice, requires(batch.rows.is_empty(), "full"))]
    async fn write(#[inject] batch: &mut Batch<'_>) -> Result<(), &'static str> {
        batch.add(1).await;
        Ok(())
    }
    assert_eq!(block_on(sendable(write())), Err("full"));
    assert_eq!(events(), ["[1]"]);
}

#[test]
fn the_result_may_borrow_from_the_receiver_and_the_arguments() {
    struct Table(Vec<String>);
    impl Table {
        #[wraps(batched)]
        async fn first<T: Into<u8>>(
            &mut self,
            #[inject] batch: &mut Batch<'_>,
            row: T,
        ) -> &mut str {
            batch.add(row.into()).await;
            &mut self.0[0]
        }

        #[wraps(batched)]
        async fn longer<'a>(&'a self, other: &'a str, #[inject] batch: &mut Batch<'_>) -> &'a str {
            batch.names.set("static");
            if other.len() > self.0[0].len() { other } else { &self.0[0] }
        }
    }
    let mut table = Table(vec!["a".into()]);
    block_on(sendable(table.first(true))).make_ascii_uppercase();
    assert_eq!(block_on(sendable(table.longer(&String::with_capacity(1)))), "A");
    assert_eq!(events(), ["[1]", "static[]"]);
}

#[test]
fn the_borrow_may_stand_anywhere_in_the_type() {
    #[decorator(injects = Batch<'_>)]
    fn by_value<S, A, R>(call: Call<S, A, R>) -> R {
        call.proceed_with(Batch::new(&mut vec![7]))
    }
    #[decorator(injects = (&[&str], Option<&mut u8>))]
    fn in_a_tuple<S, A, R>(call: Call<S, A, R>) -> R {
        call.proceed_with((&[&"a".repeat(2)], Some(&mut 5)))
    }
    #[decorator(injects = &mut Batch)]
    async fn hidden<S, A, R>(call: Call<S, A, R>) -> R {
        batched(call).await
    }
    #[decorator(injects = &mut (dyn Write + Send + '_))]
    fn as_an_object<S, A, R>(call: Call<S, A, R>) -> R {
        let mut text = String::new();
        let result = call.proceed_with(&mut &mut text);
        note(text);
        result
    }
    #[wraps(in_a_tuple, hidden, as_an_object, twice, by_value)]
    async fn fill(
        #[inject] (words, number): (&[&str], Option<&mut u8>),
        #[inject] shared: &mut Batch,
        #[inject] out: &mut (dyn Write + Send),
        #[inject] mut own: Batch<'_>,
    ) {
        shared.add(*number.unwrap()).await;
        own.add(1).await;
        out.write_str(words[0]).unwrap();
    }
    block_on(sendable(fill()));
    assert_eq!(events(), ["[7, 1]", "[7, 1]", "aaaa", "[5, 5]"]);
}

#[test]
fn each_attempt_may_get_another_borrow() {
    #[decorator(injects = &mut Batch<'_>)]
    async fn in_two_logs<S, A>(mut call: Call<S, A, ()>) {
        for first in [1, 2] {
            call.attempt_with(&mut Batch::new(&mut vec![first])).await;
        }
    }
    #[wraps(in_two_logs)]
    async fn write(#[inject] batch: &mut Batch<'_>, rows: Vec<u8>) {
        batch.add(rows[0]).await;
    }
    block_on(sendable(write(vec![9])));
    assert_eq!(events(), ["[1, 9]", "[2, 9]"]);
}

#[test]
fn a_function_that_returns_a_future_gets_it_too() {
    #[wraps(async, batched)]
    fn boxed(
        #[inject] batch: &mut Batch<'_>,
    ) -> Pin<Box<dyn Future<Output = ()> + Send + 'static>> {
        batch.rows.push(1);
        Box::pin(pause())
    }
    #[async_trait::async_trait]
    trait Store {
        async fn put(&self, row: &u8);
    }
    #[async_trait::async_trait]
    impl Store for () {
        #[wraps(twice, batched)]
        async fn put(&self, #[inject] batch: &mut Batch<'_>, row: &u8) {
            batch.add(*row).await;
        }
    }
    block_on(boxed());
    block_on(().put(&2));
    assert_eq!(events(), ["[1]", "[2]", "[2]"]);
}

#[test]
fn a_decorator_that_sends_may_lend_on_the_other_thread() {
    #[decorator(sends, injects = &mut Batch<'_>)]
    async fn elsewhere<A: Send + 'static>(call: Call<(), A, ()>) -> Vec<u8> {
        let task = async move {
            let mut log = Vec::new();
            call.proceed_with(&mut Batch::new(&mut log)).await;
            log
        };
        std::thread::spawn(|| block_on(task)).join().unwrap()
    }
    // The wrapped function shows that `T` is `Send`, so the decorator need not say so.
    #[decorator(sends, injects = T)]
    async fn with_default<A: Send + 'static, T: Default>(call: Call<(), A, u8>) -> u8 {
        let task = async move { call.proceed_with(T::default()).await };
        std::thread::spawn(|| block_on(task)).join().unwrap()
    }
    #[wraps(elsewhere -> Vec<u8>)]
    async fn write(#[inject] batch: &mut Batch<'_>, row: u8) {
        batch.add(row).await;
    }
    #[wraps(with_default)]
    async fn successor(#[inject] zero: u8) -> u8 {
        zero + 1
    }
    assert_eq!(block_on(write(3)), [3]);
    assert_eq!(block_on(successor()), 1);
}

#[test]
fn a_cancelled_body_drops_first_and_a_forgotten_one_never() {
    /// Keeps the leak checker from reporting the future.
    static FORGOTTEN: AtomicPtr<()> = AtomicPtr::new(std::ptr::null_mut());
    struct Pending<'a, 'log>(&'a mut Batch<'log>);
    impl Drop for Pending<'_, '_> {
        fn drop(&mut self) {
            self.0.rows.push(0);
        }
    }
    #[decorator(injects = &mut Batch<'_>)]
    async fn forgetting<S, A>(call: Call<S, A, ()>) {
        let mut log = Vec::new();
        let mut batch = Batch::new(&mut log);
        let mut run = std::mem::ManuallyDrop::new(Box::pin(call.proceed_with(&mut batch)));
        assert!(poll_once(run.as_mut()).is_pending());
        FORGOTTEN.store((&raw const **run).cast_mut().cast(), Ordering::Relaxed);
    }
    #[wraps(batched)]
    async fn cancelled(#[inject] batch: &mut Batch<'_>) {
        let _pending = Pending(batch);
        pause().await;
    }
    #[wraps(forgetting)]
    async fn forgotten(#[inject] batch: &mut Batch<'_>) {
        let _pending = Pending(batch);
        pause().await;
    }
    assert!(poll_once(Box::pin(cancelled()).as_mut()).is_pending());
    block_on(forgotten());
    assert_eq!(events(), ["[0]", "[]"]);
}

#[test]
fn an_object_without_a_lifetime_is_static_in_an_async_body() {
    #[decorator(injects = &mut dyn Write)]
    async fn with_text<S, A>(call: Call<S, A, ()>) {
        let mut text = String::new();
        call.proceed_with(&mut text).await;
        note(text);
    }
    #[wraps(with_text)]
    async fn greet(#[inject] out: &mut (dyn Write + 'static)) {
        out.write_str("hello").unwrap();
    }
    block_on(greet());
    assert_eq!(events(), ["hello"]);
}
