//! What dispatch allocates.

#[path = "support/counting.rs"]
mod counting;

use counting::{allocations_of, bytes_kept_by};
use overload_runtime::{
    add_is_a, add_method, converts, multidispatch, next_method, overload, register, singledispatch,
    try_call,
};
use std::any::Any;
use std::error::Error;
use std::fmt::{self, Debug};
use std::rc::Rc;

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
fn opening_a_box_in_a_box_frees_the_outer_one() {
    #[singledispatch]
    fn first(_: Box<dyn Any>) -> u8;
    #[register(first)]
    fn first_of_array(bytes: [u8; 100]) -> u8 {
        bytes[0]
    }
    let _alone = ONE_AT_A_TIME.lock();
    let call = || {
        let inner: Box<dyn Any> = Box::new([7_u8; 100]);
        assert_eq!(first(Box::new(inner)), 7);
    };
    call();
    assert_eq!(bytes_kept_by(call), 0);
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

#[test]
fn guards_conversions_and_a_repeated_failure_allocate_nothing() {
    struct Wide([u64; 32]);
    converts!(u8 => u16);
    converts!(u16 => Wide, |n| Wide([u64::from(*n); 32]));
    #[multidispatch(convert)]
    fn sum(_: &dyn Any, _: &dyn Any) -> u64;
    #[register(sum, symmetric, when = *a == 0)]
    fn with_zero(a: &u16, b: &u16) -> u64 {
        u64::from(*b)
    }
    #[register(sum)]
    fn of_wide(a: &Wide, b: &Wide) -> u64 {
        a.0[0] + b.0[31]
    }

    let _alone = ONE_AT_A_TIME.lock();
    let calls = || {
        assert_eq!([sum(&5_u16, &0_u16), sum(&0_u8, &6_u8), sum(&3_u8, &4_u16)], [5, 6, 7]);
        assert!(try_call!(sum(&'x', &1_u8)).is_err());
    };
    calls();
    assert_eq!(allocations_of(calls), 0);
}

#[test]
fn a_value_a_pointer_and_an_error_are_dispatched_in_place() {
    #[singledispatch]
    fn size<T>(_: T) -> usize {
        size_of::<T>()
    }
    #[register(size)]
    fn size_of_pair(_: [u8; 2]) -> usize {
        10 * next_method!()
    }
    #[singledispatch]
    fn held(_: Rc<dyn Any>) -> u8;
    #[register(held)]
    fn held_byte(byte: Rc<u8>) -> u8 {
        *byte
    }
    #[singledispatch]
    fn is_format(_: &(dyn Error + 'static)) -> bool;
    #[register(is_format)]
    fn of_format(_: &fmt::Error) -> bool {
        true
    }

    let (_alone, byte) = (ONE_AT_A_TIME.lock(), Rc::new(1_u8));
    let calls = || {
        assert_eq!([size([0_u8; 2]), size([0_u8; 4096])], [20, 4096]);
        assert!(held(byte.clone()) == 1 && is_format(&fmt::Error));
    };
    calls();
    assert_eq!(allocations_of(calls), 0);
}

#[test]
fn planning_rival_guards_again_and_again_keeps_no_old_plan() {
    #[singledispatch]
    fn answer(_: &dyn Any) -> i32;

    let _alone = ONE_AT_A_TIME.lock();
    let add_and_call = |ids: std::ops::Range<i32>| {
        bytes_kept_by(|| {
            for id in ids {
                add_method!(answer, when = *asked == id, move |asked: &i32| id);
                assert_eq!(answer(&id), id);
            }
        })
    };
    let first = add_and_call(0..100);
    let second = add_and_call(100..200);
    // Keeping each plan would make the second hundred cost three times as much.
    assert!(second < first * 3 / 2, "{second} against {first}");
}
