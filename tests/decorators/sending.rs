//! `#[decorator(sends)]`: decorators that move the call to another thread.

use crate::support::{plain, twice};
use overload_runtime::{Call, decorator, wraps};
use std::thread::{self, JoinHandle, ThreadId};

fn here() -> ThreadId {
    thread::current().id()
}

#[decorator(sends)]
fn spawned<S: Send + 'static, A: Send + 'static, R: Send + 'static>(
    call: Call<S, A, R>,
) -> JoinHandle<R> {
    thread::spawn(move || call.proceed())
}

#[test]
fn to_a_thread_that_outlives_the_call() {
    #[decorator(sync, sends)]
    fn joined<R: Send + 'static>(call: Call<(), (String,), R>) -> R {
        spawned(call).join().unwrap()
    }
    #[wraps(plain, spawned -> JoinHandle<(T, ThreadId)>, twice)]
    fn echo<T: Clone + Send + 'static>(value: T) -> (T, ThreadId) {
        (value, here())
    }
    #[wraps(twice, joined)]
    fn place(_text: String) -> ThreadId {
        here()
    }
    let (value, worker) = echo(7).join().unwrap();
    assert!(value == 7 && worker != here() && place(String::new()) != here());
}

#[test]
fn to_a_scoped_thread_with_borrows() {
    #[decorator(sync, sends)]
    fn deep_stack<S: Send, A: Send, R: Send>(mut call: Call<S, A, R>) -> R {
        thread::scope(|scope| {
            scope.spawn(|| call.attempt()).join().unwrap();
        });
        thread::scope(|scope| scope.spawn(|| call.proceed()).join().unwrap())
    }
    struct Log(u8);
    impl Log {
        #[wraps(deep_stack)]
        fn add<'a>(&self, places: &mut Vec<ThreadId>, text: &'a str) -> &'a str {
            places.push(here());
            &text[self.0.into()..]
        }
    }
    let mut places = Vec::new();
    assert_eq!(Log(1).add(&mut places, &String::from("ab")), "b");
    assert!(places.len() == 2 && !places.contains(&here()));
}

#[tokio::test]
async fn to_a_task_that_outlives_the_call() {
    #[decorator(sends)]
    async fn detached<S, A, R>(call: Call<S, A, R>) -> tokio::task::JoinHandle<R>
    where
        S: Send + 'static,
        A: Send + 'static,
        R: Send + 'static,
    {
        tokio::spawn(call.proceed())
    }
    struct Worker(u8);
    impl Worker {
        #[wraps(plain, detached -> tokio::task::JoinHandle<usize>, twice)]
        async fn work(self: std::sync::Arc<Self>, text: String) -> usize {
            tokio::task::yield_now().await;
            text.len() + usize::from(self.0)
        }
    }
    let task = tokio::spawn(std::sync::Arc::new(Worker(1)).work("ab".into())).await.unwrap();
    assert_eq!(task.await.unwrap(), 3);
}
