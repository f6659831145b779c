//! Work that a dispatcher does only once, at a size and at ten times that size. Each case has a
//! dispatcher of its own, and prints its time and the memory that it leaves allocated.

use crate::counting::bytes_kept_by;
use overload_runtime::{
    Dispatcher, add_method, class, dispatcher, multidispatch, register, singledispatch, try_call,
};
use std::any::Any;
use std::time::Instant;

fn measure(name: &str, size: usize, work: impl FnOnce()) {
    let start = Instant::now();
    let bytes = bytes_kept_by(work);
    println!("growth of {name}, {size}: {} ns, {bytes} bytes", start.elapsed().as_nanos());
}

/// Each level holds the one below it twice, which doubles the routes to the root.
macro_rules! diamonds {
    ($below:ident) => {};
    ($below:ident $left:ident $right:ident $top:ident $($rest:ident)*) => {
        #[class]
        #[derive(Default)]
        struct $left(#[base] $below);
        #[class]
        #[derive(Default)]
        struct $right(#[base] $below);
        #[class]
        #[derive(Default)]
        struct $top(#[base] $left, #[base] $right);
        diamonds!($top $($rest)*);
    };
}

#[derive(Default)]
struct Root;

diamonds!(
    Root L1 R1 D1 L2 R2 D2 L3 R3 D3 L4 R4 D4 L5 R5 D5 L6 R6 D6 L7 R7 D7 L8 R8 D8 L9 R9 D9
    L10 R10 D10 L11 R11 D11 L12 R12 D12 L13 R13 D13 L14 R14 D14 L15 R15 D15 L16 R16 D16
    L17 R17 D17 L18 R18 D18 L19 R19 D19 L20 R20 D20
);

macro_rules! call_through_diamonds {
    ($size:literal, $top:ident) => {{
        #[singledispatch]
        fn visit(value: &dyn Any);
        add_method!(visit, |_: &Root| ());
        measure("diamonds", $size, || {
            let error = try_call!(visit(&$top::default())).unwrap_err();
            assert!(error.to_string().contains("is a Root through each of"));
        });
    }};
}

macro_rules! add_guards_between_calls {
    ($size:literal) => {{
        #[singledispatch]
        fn route(value: &dyn Any) -> usize;
        measure("guarded additions", $size, || {
            for id in 0..$size {
                add_method!(route, when = *value == id, move |value: &usize| id);
                assert_eq!(route(&id), id);
            }
        });
    }};
}

macro_rules! first_call_over_guards {
    ($size:literal) => {{
        #[singledispatch]
        fn route(value: &dyn Any) -> usize;
        for id in 0..$size {
            add_method!(route, when = *value == id, move |value: &usize| id);
        }
        measure("the first call over guards", $size, || assert_eq!(route(&7_usize), 7));
    }};
}

/// The type number `10 * TENS + ONES`.
struct Tagged<const TENS: u8, const ONES: u8>;

/// A dispatcher that has a method only for two arguments of one type.
macro_rules! diagonal {
    ($($tens:literal)*) => {{
        #[multidispatch]
        fn meet(a: &dyn Any, b: &dyn Any);
        #[register(meet, TENS = [$($tens),*], ONES = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9])]
        fn alike<const TENS: u8, const ONES: u8>(_: &Tagged<TENS, ONES>, _: &Tagged<TENS, ONES>) {}
        meet(&Tagged::<0, 0>, &Tagged::<0, 0>);
        dispatcher!(meet)
    }};
}

fn audit_with_gaps(dispatcher: Dispatcher) {
    let size = dispatcher.methods().len();
    let mut gaps = Vec::new();
    measure("an audit with gaps", size, || gaps = dispatcher.audit());
    assert_eq!(gaps.len(), size * (size - 1));
    measure("reading an audit", size, || {
        assert!(gaps.iter().all(|gap| gap.to_string().starts_with("no method of `meet`")));
    });
}

/// The program must have dispatched before, or the first case would read all its registrations.
pub fn report() {
    call_through_diamonds!(2, D2);
    call_through_diamonds!(20, D20);
    add_guards_between_calls!(100);
    add_guards_between_calls!(1_000);
    first_call_over_guards!(1_000);
    first_call_over_guards!(10_000);
    audit_with_gaps(diagonal!(0 1));
    audit_with_gaps(diagonal!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19));
}
