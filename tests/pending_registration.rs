//! Dispatch while the runtime waits for a registration that never comes. It would wait so if a
//! version of inventory asked for its list more often than once for each registration.

#[allow(dead_code, reason = "shared with other tests")]
#[path = "support/counting.rs"]
mod counting;

use counting::bytes_kept_by;
use overload_runtime::__private::dispatch::Registration;
use overload_runtime::{
    Shortcut, add_method, next_method, register, shortcut_call, singledispatch, try_call,
};
use std::any::Any;

#[singledispatch]
fn size(value: &dyn Any) -> usize;

#[register(size)]
fn size_of_byte(byte: &u8) -> usize {
    usize::from(*byte)
}

#[register(size, when = *byte > 100)]
fn size_of_large_byte(byte: &u8) -> usize {
    2 * next_method!(&(byte - 100))
}

#[register(size, when = !text.is_empty())]
fn size_of_text(text: &str) -> usize {
    text.len()
}

#[test]
fn calls_stay_right_and_keep_no_memory() {
    // To the runtime, a reading of the list by other code looks like the start of a constructor.
    assert!(inventory::iter::<Registration>.into_iter().count() > 0);

    let boxed: Box<dyn Any> = Box::new(7_u8);
    let calls = || {
        assert_eq!([size(&1_u8), size(&103_u8), size(&"ab"), size(&boxed)], [1, 6, 2, 7]);
        assert!(try_call!(size(&"")).is_err());
        assert!(try_call!(size(&'x')).is_err());
    };
    calls();
    assert_eq!(bytes_kept_by(|| (0..100).for_each(|_| calls())), 0);

    let mut shortcut = Shortcut::new();
    add_method!(size, |_: &char| 4);
    assert_eq!(shortcut_call!(&mut shortcut, size(&'x')), 4);
    add_method!(size, precedence = 1, |_: &char| 5);
    assert_eq!(shortcut_call!(&mut shortcut, size(&'x')), 5);
}
