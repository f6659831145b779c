//! Two functions at one place in the source, and two values at one address, stay two.

use overload_runtime::{add_method, class, multidispatch, next_method, register, singledispatch};
use std::any::Any;

#[test]
fn functions_that_one_macro_call_writes_under_one_name() {
    #[multidispatch]
    fn trace(_: &dyn Any, _: &dyn Any, _: &mut Vec<u8>) {}
    macro_rules! hooks {
        ($($mark:literal)*) => {$(
            const _: () = {
                #[register(trace, before, symmetric, T = [u8, u16])]
                fn hook<T>(_: &T, _: &dyn Any, marks: &mut Vec<u8>) {
                    marks.push($mark);
                }
            };
        )*};
    }
    hooks!(1 2 2);

    let mut marks = Vec::new();
    trace(&0_u8, &0_u16, &mut marks);
    marks.sort_unstable();
    assert_eq!(marks, [1, 2, 2]);
}

#[test]
fn closures_of_size_zero_that_one_line_adds() {
    #[multidispatch]
    fn count(_: &dyn Any, _: &dyn Any, _: &mut u8) {}
    for _ in 0..3 {
        add_method!(count, before, symmetric, |_: &u8, _: &u8, runs: &mut u8| *runs += 1);
    }
    let mut runs = 0;
    count(&0_u8, &0_u8, &mut runs);
    assert_eq!(runs, 3);
}

#[cfg(target_pointer_width = "64")]
#[test]
fn a_field_of_size_zero_and_a_new_value_of_its_type() {
    struct Plain;
    #[class]
    struct Fancy(#[base] Plain);

    #[singledispatch]
    fn style(value: &dyn Any, _resets: bool) -> &'static str {
        if value.is::<Fancy>() { "fancy" } else { "plain" }
    }
    #[register(style, around)]
    fn of_plain(own: &Plain, resets: bool) -> &'static str {
        let passed = if resets { &Plain } else { own };
        next_method!(passed, resets)
    }

    let on_the_stack = Fancy(Plain);
    for value in [&on_the_stack, &Fancy(Plain)] {
        assert_eq!([style(value, false), style(value, true)], ["fancy", "plain"]);
    }
}
