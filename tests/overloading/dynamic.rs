//! `#[overload(dyn)]` and `apply`.

use overload_runtime::{DispatchErrorKind, call, is_a, overload};
use std::any::Any;
use std::fmt::Display;

#[overload(dyn)]
fn plus(a: i64, b: i64, #[default] c: i64) -> i64 {
    a + b + c
}

#[overload(dyn plus)]
fn plus(a: &str, b: &str) -> String {
    format!("{a}{b}")
}

#[overload(dyn plus)]
fn plus(mut items: Vec<u8>, item: &u8) -> Vec<u8> {
    items.push(*item);
    items
}

#[overload(dyn plus)]
fn plus(items: &[i64]) -> i64 {
    items.iter().sum()
}

#[overload(dyn plus)]
fn plus() {}

#[overload(plus)]
fn plus(a: char, b: char) -> [char; 2] {
    [a, b]
}

fn take<T: Any>(result: Result<Box<dyn Any>, overload_runtime::DispatchError>) -> T {
    *result.unwrap().downcast().unwrap()
}

#[test]
fn number_and_types_of_values_choose_the_overload() {
    assert_eq!(take::<i64>(plus::apply(&[&1_i64, &2_i64])), 3);
    assert_eq!(take::<i64>(plus::apply(&[&1_i64, &2_i64, &3_i64])), 6);
    assert_eq!(take::<String>(plus::apply(&[&String::from("a"), &"b"])), "ab");
    assert_eq!(take::<i64>(plus::apply(&[&vec![1_i64, 2]])), 3);
    take::<()>(plus::apply(&[]));
    assert_eq!(call!(plus(1, 2, c = 4)), 7);
}

#[test]
fn an_argument_by_value_is_cloned() {
    let items = vec![1_u8];
    assert_eq!(take::<Vec<u8>>(plus::apply(&[&items, &2_u8])), [1, 2]);
    assert_eq!(items, [1]);
}

#[test]
fn an_overload_without_dyn_is_for_static_calls_only() {
    assert_eq!(plus('a', 'b'), ['a', 'b']);
    assert_eq!(plus::apply(&[&'a', &'b']).unwrap_err().kind(), DispatchErrorKind::NoMatch);
}

#[test]
fn a_call_that_matches_nothing_names_the_function_the_types_and_the_overloads() {
    let text = plus::apply(&[&1_i64, &"b"]).unwrap_err().to_string();
    for part in ["plus", "i64, &str", "Vec<u8>", file!()] {
        assert!(text.contains(part), "{part} is not in {text}");
    }
    let many = [&1_i64 as &dyn Any; 40];
    assert_eq!(plus::apply(&many).unwrap_err().kind(), DispatchErrorKind::NoMatch);
}

struct Metres(u32);

impl Display for Metres {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} m", self.0)
    }
}

is_a!(Metres: Display);

#[overload(dyn)]
mod builtins {
    use std::any::Any;
    use std::fmt::Display;

    pub fn show(_: &dyn Any) -> &'static str {
        "something"
    }
    pub fn show(value: &dyn Display) -> String {
        value.to_string()
    }
    pub fn show(value: bool) -> u8 {
        value.into()
    }

    pub const fn negate(value: i64) -> i64 {
        -value
    }

    fn helper<T>(value: T) -> T {
        value
    }

    pub fn same(value: u8) -> u8 {
        helper(value)
    }
}

#[test]
fn the_most_specific_overload_runs() {
    assert_eq!(take::<u8>(builtins::show::apply(&[&true])), 1);
    assert_eq!(take::<String>(builtins::show::apply(&[&Metres(2)])), "2 m");
    assert_eq!(take::<&str>(builtins::show::apply(&[&[0_u8]])), "something");
}

#[test]
fn each_public_function_of_a_dyn_module_has_apply() {
    assert_eq!(take::<i64>(builtins::negate::apply(&[&1_i64])), -1);
    assert_eq!(take::<u8>(builtins::same::apply(&[&1_u8])), 1);
}

#[overload(dyn)]
fn pair(_: &dyn Any, _: u8) {}

#[overload(dyn pair)]
fn pair(_: u8, _: &dyn Any) {}

#[test]
fn a_tie_is_an_error() {
    assert_eq!(pair::apply(&[&1_u8, &1_u8]).unwrap_err().kind(), DispatchErrorKind::Ambiguous);
}

#[test]
fn a_tie_between_a_value_and_its_reference_says_so() {
    #[overload(dyn)]
    fn twice(number: i32) -> i32 {
        2 * number
    }
    #[overload(dyn twice)]
    #[allow(clippy::trivially_copy_pass_by_ref)]
    fn twice(number: &i32) -> i32 {
        2 * number
    }

    let error = twice::apply(&[&1]).unwrap_err().to_string();
    assert!(error.contains("take `dyn` off one of these"), "{error}");
}
