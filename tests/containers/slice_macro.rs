//! What `slice!` accepts.

use overload_runtime::{Slice, slice};

struct Window {
    start: usize,
}

impl Window {
    const STEP: isize = 3;
}

#[test]
fn each_part_can_be_left_out() {
    let slices = [
        (slice![:], ":"),
        (slice![::], ":"),
        (slice![1:], "1:"),
        (slice![1::], "1:"),
        (slice![:2], ":2"),
        (slice![:2:], ":2"),
        (slice![::3], "::3"),
        (slice![1::3], "1::3"),
        (slice![1: :3], "1::3"),
        (slice![:2:3], ":2:3"),
        (slice![-1:-2:-3], "-1:-2:-3"),
        (slice![None:2:None], ":2"),
    ];
    for (slice, text) in slices {
        assert_eq!(slice.to_string(), text);
    }
}

#[test]
fn parts_are_expressions_of_any_integer_type() {
    let (items, small, absent) = ([0; 4], 2_u8, None::<usize>);
    assert_eq!(slice![items.len() / 2:items.len() as i64 - 5:small], slice![2:-1:2]);
    assert_eq!(slice![if small > 1 { 1 } else { 0 }:absent], slice![1:]);
    assert_eq!(slice!["a=b".find('='):], slice![1:]);
    assert_eq!(slice![-128_i8:0x10_u8], slice![-128:16]);
    assert_eq!(slice![u64::MAX:-99_999_999_999_999_999_999], slice![isize::MAX:isize::MIN]);
}

#[test]
fn a_minus_works_on_unsigned_and_extreme_values() {
    let count = 2_usize;
    assert_eq!(slice![-count:-(count - 1):(-count)], slice![-2:-1:-2]);
    let signed = &2_i8;
    assert_eq!(slice![-count - 1:-count + 3:-signed - 1], slice![-3:1:-3]);
    assert_eq!(slice![-isize::MAX - 1:], slice![(isize::MIN):]);
    assert_eq!(slice![-isize::MIN:-i128::MIN], slice![isize::MAX:isize::MAX]);
}

#[test]
fn a_part_leaves_the_type_of_its_variable_open() {
    let count = 2;
    let first = slice![:count];
    assert_eq!((first, [7, 8, 9][count]), (slice![:2], 9));
}

#[test]
fn tells_paths_from_colons() {
    let (start, step, window) = (1, 2, Window { start: 4 });
    assert_eq!(slice![start::step].to_string(), "1::2");
    assert_eq!(slice![start::].to_string(), "1:");
    assert_eq!(slice![Window::STEP:].to_string(), "3:");
    assert_eq!(slice![Window::STEP::].to_string(), "3:");
    assert_eq!(slice![:Window::STEP].to_string(), ":3");
    assert_eq!(slice![::Window::STEP].to_string(), "::3");
    assert_eq!(slice![Window::STEP::-1].to_string(), "3::-1");
    assert_eq!(slice![1::Window::STEP].to_string(), "1::3");
    assert_eq!(slice![window.start::Window::STEP].to_string(), "4::3");
    assert_eq!(slice![(Window::STEP)::step].to_string(), "3::2");
    assert_eq!(slice![size_of::<u32>()::size_of::<u16>()].to_string(), "4::2");
    assert_eq!(slice![u8::MIN:u8::MAX:<Window>::STEP].to_string(), "0:255:3");
}

#[test]
fn parts_are_evaluated_once_from_left_to_right() {
    let mut counter = 1..;
    assert_eq!(slice![counter.next():counter.next():counter.next()], slice![1:2:3]);
    assert_eq!(counter.next(), Some(4));
}

#[test]
fn stands_in_a_constant() {
    const WIDTH: usize = 9;
    const TAIL: Slice = slice![-WIDTH::(Window::STEP - 2)];
    static HEAD: Slice = slice![:WIDTH];
    assert_eq!((TAIL, HEAD), (slice![-9::1], slice![:9]));
}

#[test]
fn takes_the_fragments_of_another_macro() {
    macro_rules! every {
        ($($start:expr)?, $($stop:expr)?, $step:expr) => {
            slice![$($start)?:$($stop)?:$step]
        };
    }
    let count = 2_usize;
    assert_eq!(every!(1 + 1, , Window::STEP), slice![2::3]);
    assert_eq!(every!(-count, None, -1), slice![-2::-1]);
}

#[test]
#[should_panic(expected = "the step of a slice cannot be zero")]
fn a_computed_zero_step_panics() {
    let step = "".len();
    let _ = slice![::step];
}

#[test]
fn a_constant_of_isize_needs_no_parentheses_before_a_step() {
    let step = 2;
    assert_eq!(slice![isize::MIN::step], slice![(isize::MIN)::2]);
}
