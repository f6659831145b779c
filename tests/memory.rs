//! What dispatch allocates.

#[path = "support/counting.rs"]
mod counting;

use counting::{allocations_of, bytes_kept_by};
use overload_runtime::{add_is_a, add_method, next_method, overload, register, singledispatch};
use std::any::Any;
use std::fmt::Debug;

/// Adding an edge empties every table, which would turn another test's hits into misses.
static ONE_AT_A_TIME: std::sync::Mutex<()> = std::sync::Mutex::new(());

const VALUES: [&dyn Any; 8] = [&1_u8, &1_u16, &1_u32, &1_u64, &1_i8, &1_i16, &1_i32, &1_i64];

#[test]
fn a_hit_allocates_nothing() {
    #[singledispatch]
    fn length(_: &dyn Any) -> usize {
        0
    }
    #[register(length)]
    fn length_of_text(text: &str) -> usize {
        text.len() + next_method!()
    }
    #[register(length, before)]
    fn watch(_: &dyn Any) {}

    let _alone = ONE_AT_A_TIME.lock();
    let boxed: Box<dyn Any> = Box::new("ab");
    let calls = || assert_eq!([length(&"abc"), length(&boxed), length(&())], [3, 2, 0]);
    calls();
    assert_eq!(allocations_of(calls), 0);
}

#[test]
fn apply_allocates_only_its_result() {
    #[overload(dyn)]
    fn count(text: &str, letter: char) -> usize {
        text.matches(letter).count()
    }
    let _alone = ONE_AT_A_TIME.lock();
    let call = || assert_eq!(count::apply(&[&"aba", &'a']).unwrap().downcast_ref(), Some(&2_usize));
    call();
    assert_eq!(allocations_of(call), 1);
}

#[test]
fn alternating_additions_and_calls_keep_only_the_methods() {
    const ROUNDS: i32 = 10_000;
    #[singledispatch]
    fn version(_: &dyn Any) -> i32 {
        0
    }
    #[singledispatch]
    fn uncalled(_: &dyn Any) -> i32;

    let _alone = ONE_AT_A_TIME.lock();
    let call_all = || VALUES.map(version).into_iter().sum::<i32>();
    call_all();
    let methods_alone = bytes_kept_by(|| {
        for round in 1..=ROUNDS {
            add_method!(uncalled, precedence = round, move |_: &char| round);
        }
    });
    let with_calls = bytes_kept_by(|| {
        for round in 1..=ROUNDS {
            add_method!(version, precedence = round, move |_: &char| round);
            add_is_a!(u8: Debug);
            assert_eq!(call_all(), 0);
        }
    });
    assert!(with_calls < methods_alone + 4096, "{with_calls} against {methods_alone}");

    // Each of these changes an outcome, which takes one new step whatever the size of the table.
    let with_changes = bytes_kept_by(|| {
        for round in 1..=ROUNDS {
            add_method!(version, precedence = round, move |_: &u8| round);
            assert_eq!(call_all(), round);
        }
    });
    assert!(with_changes < 3 * methods_alone, "{with_changes} against {methods_alone}");
}
