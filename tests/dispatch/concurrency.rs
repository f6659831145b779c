//! Calls beside other calls, additions and panics.

use overload_runtime::{add_is_a, add_method, register, singledispatch};
use std::any::Any;
use std::panic::catch_unwind;
use std::sync::Barrier;
use std::sync::atomic::{AtomicI32, Ordering};
use std::thread;

#[singledispatch]
fn length(value: &dyn Any) -> usize;

#[register(length, N = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11])]
fn length_of_array<const N: usize>(_: &[u8; N]) -> usize {
    N
}

#[test]
fn many_first_calls_at_once_see_every_method() {
    macro_rules! arrays {
        ($($length:literal)*) => { [$(&[0_u8; $length] as &(dyn Any + Sync)),*] };
    }
    let (arrays, start) = (arrays!(0 1 2 3 4 5 6 7 8 9 10 11), Barrier::new(8));
    thread::scope(|scope| {
        for first in 0..8 {
            let start = &start;
            scope.spawn(move || {
                start.wait();
                for index in (first..first + 24).map(|index| index % 12) {
                    assert_eq!(length(arrays[index]), index);
                }
            });
        }
    });
}

#[test]
fn a_lookup_in_flight_never_brings_back_a_stale_answer() {
    const LAST: i32 = 300;
    #[singledispatch]
    fn version(_: &dyn Any) -> i32 {
        0
    }
    let added = AtomicI32::new(0);
    thread::scope(|scope| {
        for _ in 0..3 {
            scope.spawn(|| {
                let mut known = 0;
                while known < LAST {
                    known = added.load(Ordering::Acquire);
                    assert!(version(&0_u8) >= known);
                    thread::yield_now();
                }
            });
        }
        for number in 1..=LAST {
            add_method!(version, precedence = number, move |_: &u8| number);
            added.store(number, Ordering::Release);
            assert_eq!(version(&0_u8), number);
        }
    });
}

#[test]
fn a_method_can_dispatch_register_and_panic() {
    trait Marked {}
    impl Marked for char {}
    #[singledispatch]
    fn busy(value: &dyn Any) -> u8;
    #[register(busy)]
    fn register_and_dispatch(_: &u8) -> u8 {
        add_method!(busy, |_: &dyn Marked| 7);
        add_is_a!(char: Marked);
        busy(&'c')
    }
    #[register(busy)]
    fn give_up(_: &bool) -> u8 {
        panic!("on purpose")
    }
    assert!(catch_unwind(|| busy(&true)).is_err());
    assert!(catch_unwind(|| busy(&())).is_err());
    assert_eq!(busy(&0_u8), 7);
}
