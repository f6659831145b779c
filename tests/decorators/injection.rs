//! `#[inject]`: decorators that supply an argument.

use crate::support::{Probe, block_on, events, keeping, note, pause, poll_once, sendable, twice};
use overload_runtime::decorators::{cache, requires, retry};
use overload_runtime::{
    Call, call, decorator, next_method, overload, register, singledispatch, wraps,
};
use std::any::Any;

#[derive(Default)]
struct Tx(Vec<u8>);

#[decorator(injects = &mut Tx)]
fn transaction<S, A, T, E>(call: Call<S, A, Result<T, E>>) -> Result<T, E> {
    let mut tx = Box::new(Tx::default());
    let value = call.proceed_with(&mut tx)?;
    note(format!("commit {:?}", tx.0));
    Ok(value)
}

#[decorator(injects = String)]
fn signed_in<S, A, R>(call: Call<S, A, R>, user: &str) -> R {
    call.proceed_with(user.to_owned())
}

#[decorator(injects = &str)]
fn labelled<S, A, R>(call: Call<S, A, R>) -> R {
    let label = call.info().parameters().join("+");
    call.proceed_with(&label)
}

#[test]
fn callers_and_other_decorators_do_not_see_it() {
    #[decorator]
    fn two_numbers<S, R>(call: Call<S, (u8, u8), R>) -> R {
        call.proceed()
    }
    #[wraps(two_numbers, labelled, two_numbers)]
    fn now(a: u8, #[inject] label: &str, b: u8) -> String {
        format!("{label}={}", a + b)
    }
    #[wraps(labelled, two_numbers)]
    async fn later(#[inject] label: &str, a: u8, b: u8) -> String {
        pause().await;
        format!("{label}={}", a + b)
    }
    assert_eq!([now(1, 2), block_on(sendable(later(1, 2)))], ["a+b=3", "a+b=3"]);
}

#[test]
fn it_is_no_part_of_a_cache_key() {
    #[wraps(transaction, cache)]
    fn square(#[inject] tx: &mut Tx, n: u8) -> Result<u8, ()> {
        tx.0.push(n);
        Ok(n * n)
    }
    assert_eq!([square(3), square(3)], [Ok(9), Ok(9)]);
    assert_eq!(events(), ["commit [3]", "commit []"]);
}

#[test]
fn outside_and_inside_of_retry() {
    macro_rules! commits {
        ($expected:expr, $($decorators:tt)*) => {{
            #[wraps($($decorators)*)]
            fn now(runs: &mut u8, #[inject] tx: &mut Tx) -> Result<(), ()> {
                *runs += 1;
                tx.0.push(*runs);
                if *runs < 3 { Err(()) } else { Ok(()) }
            }
            #[wraps($($decorators)*)]
            async fn later(runs: &mut u8, #[inject] tx: &mut Tx) -> Result<(), ()> {
                *runs += 1;
                pause().await;
                tx.0.push(*runs);
                if *runs < 3 { Err(()) } else { Ok(()) }
            }
            assert_eq!([now(&mut 0), block_on(sendable(later(&mut 0)))], [Ok(()); 2]);
            assert_eq!(events(), [$expected; 2]);
        }};
    }
    commits!("commit [3]", retry(3), transaction);
    commits!("commit [1, 2, 3]", transaction, retry(3));
    commits!("commit [1, 2, 3]", transaction, keeping, retry(2), retry(2), keeping);
}

#[test]
fn several_go_to_the_marked_parameters_in_order() {
    #[wraps(signed_in(name), requires(user != "eve", "banned"), transaction, twice, labelled)]
    async fn post(
        #[inject] user: String,
        name: &str,
        #[inject] Tx(rows): &mut Tx,
        #[inject] label: &str,
    ) -> Result<String, &'static str> {
        rows.push(u8::try_from(name.len()).unwrap());
        Ok(format!("{user} {label}"))
    }
    assert_eq!(block_on(sendable(post("ada"))), Ok("ada name".into()));
    assert_eq!(block_on(post("eve")), Err("banned"));
    assert_eq!(events(), ["commit [3, 3]"]);
}

#[test]
fn a_tuple_is_one_value() {
    #[decorator(injects = (u8, String))]
    fn paired<S, A, R>(call: Call<S, A, R>) -> R {
        call.proceed_with((2, "ho".into()))
    }
    #[wraps(paired, twice)]
    fn now(#[inject] (times, word): (u8, String)) -> String {
        word.repeat(times.into())
    }
    #[wraps(paired, twice)]
    async fn later(#[inject] (times, word): (u8, String)) -> String {
        word.repeat(times.into())
    }
    assert_eq!([now(), block_on(sendable(later()))], ["hoho"; 2]);
}

#[test]
fn a_sync_function_is_lent_a_type_that_borrows() {
    struct Cursor<'a>(&'a mut Vec<u8>);
    #[decorator(injects = &mut Cursor<'_>)]
    fn with_cursor<S, A>(call: Call<S, A, ()>) -> Vec<u8> {
        let mut rows = Vec::new();
        call.proceed_with(&mut Cursor(&mut rows));
        rows
    }
    #[decorator(injects = &mut Cursor<'_>)]
    fn handed_on<S, A>(call: Call<S, A, ()>) -> Vec<u8> {
        with_cursor(call)
    }
    #[wraps(handed_on -> Vec<u8>, twice)]
    fn write(#[inject] cursor: &mut Cursor) {
        cursor.0.push(1);
    }
    assert_eq!(write(), [1, 1]);
}

#[test]
fn a_decorator_may_attempt_with_a_value_of_its_own_type_parameter() {
    #[decorator(injects = T)]
    fn for_each<S, A, R, T>(mut call: Call<S, A, R>, values: Vec<T>) -> Vec<R> {
        let mut results = Vec::new();
        for value in values {
            results.push(call.attempt_with(value));
        }
        results
    }
    #[wraps(for_each(vec![1, 2]) -> Vec<u8>)]
    async fn add(sum: &mut u8, #[inject] step: u8) -> u8 {
        *sum += step;
        *sum
    }
    assert_eq!(block_on(sendable(add(&mut 0))), [1, 3]);
}

#[test]
fn a_cancelled_body_drops_before_what_it_was_lent() {
    struct User<'a>(&'a Probe);
    impl Drop for User<'_> {
        fn drop(&mut self) {
            note(format!("using {}", self.0.0));
        }
    }
    #[decorator(injects = &Probe)]
    async fn lending<S, A, R>(call: Call<S, A, R>) -> R {
        call.proceed_with(&Probe("lent")).await
    }
    #[wraps(lending, twice)]
    async fn hang(#[inject] probe: &Probe) {
        let _user = User(probe);
        std::future::pending::<()>().await;
    }
    assert!(poll_once(Box::pin(hang()).as_mut()).is_pending());
    assert_eq!(events(), ["using lent", "lent"]);
}

#[test]
fn under_async_trait() {
    #[async_trait::async_trait]
    trait Store {
        async fn put(&self, row: &u8) -> Result<(), ()>;
    }
    #[async_trait::async_trait]
    impl Store for () {
        #[wraps(transaction)]
        async fn put(&self, #[inject] tx: &mut Tx, row: &u8) -> Result<(), ()> {
            tx.0.push(*row);
            Ok(())
        }
    }
    assert_eq!(block_on(().put(&4)), Ok(()));
    assert_eq!(events(), ["commit [4]"]);
}

#[wraps(labelled)]
#[overload]
fn show(#[inject] label: &str, n: u8, #[default(1)] step: u8) -> String {
    format!("{label} {}", n + step)
}

#[overload(show)]
#[wraps(labelled)]
fn show(flag: bool, #[inject] label: &str) -> String {
    format!("{label} {flag}")
}

#[test]
fn beside_overloads() {
    struct Table;
    #[overload]
    #[wraps(transaction)]
    impl Table {
        fn put(&self, #[inject] tx: &mut Tx, row: u8) -> Result<(), ()> {
            tx.0.push(row);
            Ok(())
        }
        fn put(&self, rows: &[u8], #[inject] tx: &mut Tx) -> Result<(), ()> {
            tx.0.extend(rows);
            Ok(())
        }
    }
    assert_eq!([show(1_u8), call!(show(1_u8, step = 2))], ["n+step 2", "n+step 3"]);
    assert_eq!(show(true), "flag true");
    assert_eq!([Table.put(1_u8), Table.put(&[2, 3][..])], [Ok(()); 2]);
    assert_eq!(events(), ["commit [1]", "commit [2, 3]"]);
}

#[singledispatch]
#[wraps(signed_in("fallback"))]
fn owner(_: &dyn Any, #[inject] user: String) -> String {
    user
}

#[wraps(signed_in("method"))]
#[register(owner)]
fn owner_of_number(#[inject] user: String, _: &u8) -> String {
    format!("{user}, {}", next_method!())
}

#[test]
fn beside_dispatch() {
    assert_eq!([owner(&'x'), owner(&1_u8)], ["fallback", "method, fallback"]);
}

#[test]
fn beside_instrument() {
    #[tracing::instrument]
    #[wraps(labelled)]
    async fn above(n: u8, #[inject] label: &str) -> String {
        format!("{label}{n}")
    }
    #[wraps(labelled)]
    #[tracing::instrument]
    async fn below(n: u8, #[inject] label: &str) -> String {
        format!("{label}{n}")
    }
    assert_eq!([block_on(above(1)), block_on(below(2))], ["n1", "n2"]);
}

#[wraps(labelled)]
#[test]
fn into_a_test(#[inject] label: &str) {
    assert_eq!(label, "");
}
