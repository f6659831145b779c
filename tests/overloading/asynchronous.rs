//! `async` overloads.

use overload_runtime::{call, overload};
use std::error::Error;
use std::fmt::Display;

#[overload]
fn fetch(cached: u32) -> u32 {
    cached
}

#[overload(fetch)]
async fn fetch(path: &str, #[default("/")] root: &str) -> Result<String, Box<dyn Error + Send>> {
    tokio::task::yield_now().await;
    Ok(format!("{root}{path}"))
}

#[overload(fetch)]
async fn fetch<T: Clone>(items: &mut Vec<T>) -> &mut T {
    items.push(items[0].clone());
    &mut items[1]
}

#[overload(fetch)]
async fn fetch(_: (), a: &(dyn Display + Sync), b: Box<dyn Display + Send>) -> String {
    tokio::task::yield_now().await;
    format!("{a}{b}")
}

#[overload(fetch)]
fn fetch(letter: char) -> impl Future<Output = char> + Send {
    std::future::ready(letter)
}

#[tokio::test(flavor = "multi_thread")]
async fn one_set_has_sync_and_async_overloads_whose_futures_stay_send() {
    let task = tokio::spawn(async {
        assert_eq!(fetch(1), 1);
        assert_eq!(fetch('a').await, 'a');
        assert_eq!(fetch(&String::from("a")).await?, "/a");
        assert_eq!(call!(fetch("a", "./").await?), "./a");
        assert_eq!(call!(fetch(root = "~", path = "a")).await?, "~a");
        assert_eq!(call!(fetch((), &1, Box::new(2))).await, "12");
        let mut items = vec![1];
        *fetch(&mut items).await += 1;
        Ok::<_, Box<dyn Error + Send>>(items)
    });
    assert_eq!(task.await.unwrap().unwrap(), [1, 2]);
}

struct Store<T>(Vec<T>);

#[overload]
impl<T: Display> Store<T> {
    async fn put(&mut self, item: T, #[default(self.0.len())] position: usize) -> &mut Self {
        tokio::task::yield_now().await;
        self.0.insert(position, item);
        self
    }

    async fn get(&self, position: usize) -> &T {
        &self.0[position]
    }
    async fn get(&self, text: &str) -> Option<&T> {
        self.0.iter().find(|item| item.to_string() == text)
    }
    fn get(&self, (): ()) -> usize {
        self.0.len()
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn async_methods_borrow_and_stay_send() {
    let task = tokio::spawn(async {
        let mut store = Store(Vec::new());
        call!(store.put(1).await.put(2, position = 0).await);
        assert_eq!(store.get(0).await, &2);
        assert_eq!(store.get(&1.to_string()).await, Some(&1));
        assert_eq!(call!(store.get(text = "3").await), None);
        store.get(())
    });
    assert_eq!(task.await.unwrap(), 2);
}

#[overload]
async fn hold(buffer: [u8; 1024], #[default] position: usize) -> u8 {
    tokio::task::yield_now().await;
    buffer[position]
}

#[test]
fn a_future_is_the_size_of_the_plain_one() {
    async fn plain(buffer: [u8; 1024], position: usize) -> u8 {
        tokio::task::yield_now().await;
        buffer[position]
    }
    assert_eq!(size_of_val(&hold([0; 1024])), size_of_val(&plain([0; 1024], 0)));
}
