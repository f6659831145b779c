//! Defaults and keywords for a decorator's own parameters.

use crate::support::{block_on, events, note, pause};
use overload_runtime::{Call, decorator, wraps};
use std::fmt::Display;

#[decorator]
fn clamped<S, A>(
    call: Call<S, A, i32>,
    low: i32,
    #[default(low + 10)] high: i32,
    #[default] shift: i32,
) -> i32 {
    call.proceed().clamp(low, high) + shift
}

macro_rules! both_give {
    ($expected:expr, $($decorator:tt)*) => {{
        #[wraps($($decorator)*)]
        fn now() -> i32 {
            50
        }
        #[wraps($($decorator)*)]
        async fn later() -> i32 {
            pause().await;
            50
        }
        assert_eq!([now(), block_on(crate::support::sendable(later()))], [$expected; 2]);
    }};
}

#[test]
fn by_position_by_name_or_left_out() {
    both_give!(11, clamped(1));
    both_give!(7, clamped(1, 5, 2));
    both_give!(13, clamped(1, shift = 2));
    both_give!(5, clamped(high = 5, low = 1));
}

#[test]
fn a_keyword_reads_the_parameter_of_its_own_name() {
    #[wraps(clamped(0, high = high))]
    fn product(n: i32, high: i32) -> i32 {
        n * high
    }
    assert_eq!(product(3, 4), 4);
}

#[test]
fn a_default_fixes_a_generic_type() {
    #[decorator]
    fn mapped<S, A, L: Display>(
        call: Call<S, A, i32>,
        #[default("none")] label: L,
        #[default(|n| n)] map: impl Fn(i32) -> i32,
    ) -> i32 {
        note(&label);
        map(call.proceed())
    }
    both_give!(50, mapped);
    both_give!(2500, mapped(map = |n| n.pow(2)));
    both_give!(50, mapped(label = 7));
    assert_eq!(events(), ["none", "none", "none", "none", "7", "7"]);
}

#[test]
fn the_wrapped_function_fixes_the_types_of_the_call() {
    #[decorator]
    fn replaced<S, A, R>(call: Call<S, A, R>, #[default(None)] with: Option<R>) -> R {
        let result = call.proceed();
        with.unwrap_or(result)
    }
    both_give!(50, replaced);
    both_give!(1, replaced(with = Some(1)));
}

#[test]
fn where_one_decorator_calls_another() {
    struct Limits(i32);
    impl Limits {
        #[decorator]
        fn apply<S, A>(&self, call: Call<S, A, i32>, #[default(self.0)] shift: i32) -> i32 {
            clamped(call, 0, shift = shift)
        }
    }
    both_give!(13, Limits(3).apply);
    both_give!(11, Limits(3).apply(shift = 1));
}

#[test]
fn arguments_coerce_and_infer_as_in_a_plain_call() {
    #[decorator]
    fn plus<S, A, T>(call: Call<S, A, i32>, f: impl Fn(T) -> i32, value: T, by: &[i32]) -> i32 {
        call.proceed() + f(value) + by[0]
    }
    both_give!(54, plus(|n| n.abs(), -3_i32, &[1]));
}

#[test]
fn a_key_names_parameters_without_taking_them() {
    use overload_runtime::decorators::cache;

    #[wraps(cache(key = (&first, last, &title)))]
    fn name(first: &str, last: String, title: String, runs: &mut u8) -> String {
        *runs += 1;
        format!("{title} {first} {last}")
    }
    let mut runs = 0;
    let names = [(); 2].map(|()| name(&String::from("a"), "b".into(), "c".into(), &mut runs));
    assert_eq!((names, runs), (["c a b".to_owned(), "c a b".to_owned()], 1));
}

#[test]
fn a_key_may_borrow_from_what_the_body_takes() {
    use overload_runtime::decorators::{Memo, cache_in};

    static SEEN: Memo<(String, Option<String>, usize), String> = Memo::new();

    #[wraps(cache_in(&SEEN, key = (name.trim(), title.as_deref(), name.len())))]
    fn greet(name: String, title: Option<String>) -> String {
        title.unwrap_or_default() + &name
    }
    assert_eq!([greet("a ".into(), None), greet(" a".into(), None)], ["a "; 2]);
    assert_eq!(SEEN.get(&("a".to_owned(), None, 2)).unwrap(), "a ");
}

#[test]
fn a_default_may_borrow_from_another_parameter() {
    #[decorator]
    fn quoted<S, A>(call: Call<S, A, i32>, open: &str, #[default(open)] close: &str) -> i32 {
        note(format!("{open}{close}"));
        call.proceed()
    }
    both_give!(50, quoted("'"));
    both_give!(50, quoted("<", ">"));
    assert_eq!(events(), ["''", "''", "<>", "<>"]);
}

#[test]
fn an_argument_borrows_from_a_clone_of_what_the_body_takes() {
    #[wraps(crate::support::tagged(name.clone().as_str()))]
    fn keep(name: String) -> String {
        name
    }
    assert_eq!(keep("a".into()), "a");
    assert_eq!(events(), ["a keep", "/a"]);
}
