//! `cached_property`.

use crate::support::{block_on, events, note, pause, poll_once};
use overload_runtime::decorators::{cached_property, retry};
use overload_runtime::wraps;
use std::cell::OnceCell;
use std::sync::OnceLock;

/// Neither `Clone` nor `'static`.
#[derive(Debug, PartialEq)]
struct Words<'text>(Vec<&'text str>);

#[derive(Default)]
struct Page<'text> {
    text: &'text str,
    words: OnceCell<Words<'text>>,
    number: OnceCell<Result<u8, ()>>,
}

impl<'text> Page<'text> {
    #[wraps(cached_property(&self.words) -> &Words<'text>)]
    fn words(&self) -> Words<'text> {
        note("split");
        Words(self.text.split(' ').collect())
    }

    #[wraps(cached_property(&self.number) -> &Result<u8, ()>, retry(2))]
    fn number(&self) -> Result<u8, ()> {
        note("parse");
        self.words().0[0].parse().map_err(drop)
    }
}

#[test]
fn it_is_computed_once_for_each_instance_until_it_is_taken() {
    let [mut first, second] = ["a b", "7"].map(|text| Page { text, ..Page::default() });
    assert!(std::ptr::eq(first.words(), first.words()));
    assert_eq!([first.number(), first.number(), second.number()], [&Err(()), &Err(()), &Ok(7)]);
    assert_eq!(events(), ["split", "parse", "parse", "parse", "split"]);
    first.text = "c";
    first.words.take();
    assert_eq!(first.words(), &Words(vec!["c"]));
}

#[test]
fn a_free_function_fills_a_static() {
    static NAME: OnceLock<String> = OnceLock::new();
    #[wraps(cached_property(&NAME) -> &'static str)]
    fn name() -> String {
        "ada".into()
    }
    assert_eq!((name(), NAME.get().is_some()), ("ada", true));
}

struct Remote(u8, OnceLock<u8>);

impl Remote {
    #[wraps(cached_property(&self.1) -> &u8)]
    async fn size(&self) -> u8 {
        note(self.0);
        pause().await;
        self.0
    }
}

#[test]
fn tasks_share_the_first_run_of_each_instance() {
    fn sendable<T: Send>(future: T) -> T {
        future
    }
    let [a, b] = [1, 2].map(|size| Remote(size, OnceLock::new()));
    let sizes = sendable(futures_util::future::join_all([&a, &b, &a, &b, &a].map(Remote::size)));
    assert_eq!(block_on(sizes), [&1, &2, &1, &2, &1]);
    assert_eq!(events(), ["1", "2"]);
}

#[test]
fn a_first_call_that_is_cancelled_or_left_alone_holds_up_no_other() {
    for is_cancelled in [true, false] {
        let remote = Remote(3, OnceLock::new());
        let mut first = Box::pin(remote.size());
        assert!(poll_once(first.as_mut()).is_pending());
        let _kept = (!is_cancelled).then_some(first);
        assert_eq!((block_on(remote.size()), events().len()), (&3, 2));
    }
}
