//! Adding methods and edges while the program runs.

use overload_runtime::{
    DispatchErrorKind, add_is_a, add_method, dispatcher, next_method, singledispatch, try_call,
};
use std::any::{Any, type_name};
use std::fmt::Debug;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

#[test]
fn a_closure_replaces_a_cached_answer_and_keeps_its_state() {
    #[singledispatch]
    fn count(_: &dyn Any) -> u32 {
        100
    }
    assert_eq!(count(&'a'), 100);
    let calls = AtomicU32::new(0);
    add_method!(count, move |_: &char| calls.fetch_add(1, Relaxed) + next_method!());
    assert_eq!([count(&'a'), count(&'b'), count(&())], [100, 101, 100]);
    assert_eq!(dispatcher!(count).methods()[0].name(), "{closure}");
}

#[test]
fn a_second_closure_ties_unless_its_precedence_is_higher() {
    #[singledispatch]
    fn version(_: &dyn Any) -> i32;
    for number in [1, 3, 2] {
        add_method!(version, precedence = number, move |_: &u8| number);
    }
    assert_eq!(version(&0_u8), 3);
    add_method!(version, precedence = 3, |_: &u8| 0);
    assert_eq!(try_call!(version(&0_u8)).unwrap_err().kind(), DispatchErrorKind::Ambiguous);
}

#[test]
fn generic_code_can_add_methods_and_edges() {
    #[singledispatch]
    fn show(value: &dyn Any) -> String;
    fn by_name<T: Any>() {
        add_method!(show, |_: &T| type_name::<T>().to_owned());
    }
    fn by_debug<T: Any + Debug>() {
        add_is_a!(T: Debug);
    }
    #[derive(Debug)]
    struct Late;

    add_method!(show, |value: &dyn Debug| format!("{value:?}"));
    assert!(try_call!(show(&Late)).is_err());
    by_debug::<Late>();
    by_name::<i128>();
    assert_eq!([show(&Late), show(&1_i128)], ["Late", "i128"]);
}
