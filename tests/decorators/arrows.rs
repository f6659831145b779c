//! `d(..) -> Type`: decorators that change the result.

use crate::support::{block_on, events, pause, plain, sendable, tagged, twice};
use overload_runtime::decorators::retry;
use overload_runtime::{
    Call, call, decorator, delegate, overload, register, singledispatch, wraps,
};
use std::fmt::Debug;
use std::{any::Any, cell::OnceCell, time::Duration};
use tokio::time::error::Elapsed;

#[decorator]
fn some<S, A, R>(call: Call<S, A, R>) -> Option<R> {
    Some(call.proceed())
}

#[decorator]
fn shown<S, A, R: Debug>(call: Call<S, A, R>) -> String {
    format!("{:?}", call.proceed())
}

#[decorator]
async fn timeout<S, A, R>(call: Call<S, A, R>, millis: u64) -> Result<R, Elapsed> {
    tokio::time::timeout(Duration::from_millis(millis), call.proceed()).await
}

#[test]
fn at_any_place_in_a_stack() {
    #[wraps(plain, shown -> String, twice, some -> Option<u8>)]
    #[wraps(tagged("t"))]
    fn now(runs: &mut u8) -> u8 {
        *runs += 1;
        *runs
    }
    #[wraps(plain, shown -> String, twice, some -> Option<&str>, plain)]
    async fn later(text: &str) -> &str {
        pause().await;
        text
    }
    #[wraps(some -> Option<()>)]
    fn nothing() {}
    let _: fn(&mut u8) -> String = now;
    assert_eq!(now(&mut 0), "Some(2)");
    assert_eq!(block_on(sendable(later("a"))), r#"Some("a")"#);
    assert_eq!((nothing(), events().len()), (Some(()), 4));
}

#[tokio::test(start_paused = true)]
async fn an_outer_decorator_sees_the_new_result() {
    #[wraps(retry(3), timeout(5) -> Result<u8, Elapsed>)]
    async fn hang_twice(runs: &mut u8) -> u8 {
        *runs += 1;
        if *runs < 3 {
            std::future::pending::<()>().await;
        }
        *runs
    }
    assert_eq!(sendable(hang_twice(&mut 0)).await, Ok(3));
}

#[test]
fn the_body_keeps_its_own_result() {
    #[wraps(shown -> String)]
    fn parse(text: &str) -> Result<Box<dyn Debug>, Box<dyn std::error::Error>> {
        if text.is_empty() {
            return Ok(Box::new("none"));
        }
        Ok(Box::new(text.parse::<u8>()?))
    }
    assert_eq!([parse(""), parse("1")], [r#"Ok("none")"#, "Ok(1)"]);
}

#[test]
fn opaque_and_diverging_results() {
    #[decorator]
    fn collected<S, A, R: Iterator>(call: Call<S, A, R>) -> Vec<R::Item> {
        call.proceed().collect()
    }
    #[decorator]
    fn endless<S, A, R: Clone>(call: Call<S, A, R>) -> impl Iterator<Item = R> {
        std::iter::repeat(call.proceed())
    }
    #[decorator(sync)]
    fn caught<S, A, R>(call: Call<S, A, R>) -> bool {
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| call.proceed())).is_err()
    }
    #[wraps(collected -> Vec<u8>)]
    fn below(n: u8) -> impl Iterator<Item = u8> {
        0..n
    }
    #[wraps(endless -> impl Iterator<Item = u8>)]
    async fn ones() -> u8 {
        1
    }
    #[wraps(some -> Option<impl Debug>)]
    fn hidden() -> impl Debug {
        2
    }
    #[wraps(caught -> bool)]
    fn fail() -> ! {
        panic!("as planned")
    }
    assert_eq!((below(2), block_on(ones()).nth(9)), (vec![0, 1], Some(1)));
    assert_eq!((format!("{:?}", hidden()), fail()), ("Some(2)".into(), true));
}

#[test]
fn the_result_may_borrow_from_the_receiver() {
    #[decorator(sync)]
    fn once<S, R>(call: Call<S, (), R>, cell: &OnceCell<R>) -> &R {
        cell.get_or_init(|| call.proceed())
    }
    struct Page(OnceCell<String>);
    impl Page {
        #[wraps(once(&self.0) -> &String)]
        fn title(&self) -> String {
            "title".into()
        }
    }
    let page = Page(OnceCell::new());
    assert!(std::ptr::eq(page.title(), page.title()));
}

#[test]
fn in_trait_impls_and_on_blocks() {
    struct Counter(u8);
    impl Iterator for Counter {
        type Item = u8;
        #[wraps(some -> Option<Self::Item>)]
        fn next(&mut self) -> u8 {
            self.0 += 1;
            self.0
        }
    }
    #[wraps(shown -> String)]
    impl Counter {
        #[wraps(some -> Option<u8>)]
        fn get(&self) -> u8 {
            self.0
        }
    }
    #[async_trait::async_trait]
    trait Source {
        async fn read(&self) -> Option<u8>;
    }
    #[async_trait::async_trait]
    impl Source for Counter {
        #[wraps(some -> Option<u8>)]
        async fn read(&self) -> u8 {
            self.0
        }
    }
    struct List(Vec<u8>);
    #[delegate(self.0)]
    impl List {
        #[wraps(shown -> String)]
        fn len(&self) -> usize;
    }
    assert_eq!((Counter(0).next(), block_on(Counter(2).read())), (Some(1), Some(2)));
    assert_eq!([Counter(3).get(), List(vec![0]).len()], ["Some(3)", "1"]);
}

#[wraps(some -> Option<u8>)]
#[overload]
fn half(n: u8, #[default(2)] by: u8) -> u8 {
    n / by
}

#[overload(half)]
#[wraps(shown -> String)]
async fn half(text: &str) -> usize {
    text.len() / 2
}

#[test]
fn beside_overloads() {
    struct Sum(u8);
    #[overload]
    impl Sum {
        #[wraps(some -> Option<u8>)]
        fn plus(&self, n: u8) -> u8 {
            self.0 + n
        }
        #[wraps(shown -> String)]
        fn plus(&self, flag: bool) -> u8 {
            self.0 + u8::from(flag)
        }
    }
    assert_eq!((half(8_u8), call!(half(8_u8, by = 4))), (Some(4), Some(2)));
    assert_eq!(block_on(half("four")), "2");
    assert_eq!((Sum(1).plus(2_u8), Sum(1).plus(true)), (Some(3), "2".into()));
}

#[singledispatch]
#[wraps(shown -> String)]
fn kind(_: &dyn Any) -> Option<u8> {
    None
}

#[wraps(shown -> String)]
#[register(kind)]
fn kind_of_number(n: &u8) -> u8 {
    *n
}

#[register(kind)]
#[wraps(shown -> String)]
fn kind_of_flag(flag: &bool) -> bool {
    *flag
}

#[test]
fn beside_dispatch() {
    assert_eq!([kind(&'x'), kind(&1_u8), kind(&true)], ["None", "1", "true"]);
}

#[test]
fn in_an_overloaded_trait_impl_and_a_dispatching_block() {
    #[overload]
    trait Scale {
        fn scale(&self, by: u8) -> Option<u8>;
        fn scale(&self, twice: bool) -> String;
    }
    struct Length(u8);
    #[overload]
    impl Scale for Length {
        #[wraps(some -> Option<u8>)]
        fn scale(&self, by: u8) -> u8 {
            self.0 * by
        }
        #[wraps(shown -> String)]
        fn scale(&self, twice: bool) -> u8 {
            self.0 << u8::from(twice)
        }
    }
    #[singledispatch]
    impl Length {
        #[singledispatch]
        fn plus(&self, _: &dyn Any) -> Option<u8> {
            None
        }
        #[wraps(some -> Option<u8>)]
        #[register(Self::plus)]
        fn plus_number(&self, n: &u8) -> u8 {
            self.0 + n
        }
    }
    assert_eq!((Length(2).scale(3_u8), Length(2).scale(true)), (Some(6), "4".into()));
    assert_eq!([Length(2).plus(&1_u8), Length(2).plus(&'x')], [Some(3), None]);
}

#[test]
fn an_arrow_fixes_a_generic_result() {
    #[decorator]
    fn converted<S, A, R, U: From<R>>(call: Call<S, A, R>) -> U {
        call.proceed().into()
    }
    #[wraps(converted -> u64)]
    fn now() -> u8 {
        7
    }
    #[wraps(some -> Option<Box<str>>, converted -> Box<str>)]
    async fn later(n: u8) -> String {
        n.to_string()
    }
    assert_eq!((now(), block_on(later(7))), (7_u64, Some("7".into())));
}
