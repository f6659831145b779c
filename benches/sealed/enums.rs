//! One and two enums of eight variants, beside a hand-written `match` and enum_dispatch.

use divan::{Bencher, black_box};
use enum_dispatch::enum_dispatch;
use overload_runtime::{class, multidispatch, register};

/// Each variant does other work, so that no `match` shrinks to a table of constants.
#[enum_dispatch]
pub trait Measured {
    fn area(&self) -> u64;
    fn overlap_with(&self, other: &Shape) -> u64;
    fn overlapped_by<First: Measured>(&self, first: &First) -> u64;
}

#[inline(always)]
fn overlap(a: &impl Measured, b: &impl Measured) -> u64 {
    a.area() ^ (b.area() >> 1)
}

macro_rules! shapes {
    ($($shape:ident: $area:expr),*) => {
        $(
            pub struct $shape(u64);

            impl Measured for $shape {
                #[inline]
                fn area(&self) -> u64 {
                    let area: fn(u64) -> u64 = $area;
                    area(self.0)
                }

                #[inline]
                fn overlap_with(&self, other: &Shape) -> u64 {
                    other.overlapped_by(self)
                }

                #[inline]
                fn overlapped_by<First: Measured>(&self, first: &First) -> u64 {
                    overlap(first, self)
                }
            }
        )*

        const MAKERS: [fn(u64) -> Shape; 8] = [$(|value| Shape::$shape($shape(value))),*];

        #[multidispatch(sealed)]
        mod sealed {
            use super::*;

            pub fn area(shape: &Shape) -> u64;

            #[register(area, T = [$($shape),*])]
            fn own_area<T: Measured>(shape: &T) -> u64 {
                shape.area()
            }

            pub fn overlap(a: &Shape, b: &Shape) -> u64;

            #[register(overlap, A = [$($shape),*], B = [$($shape),*])]
            fn own_overlap<A: Measured, B: Measured>(a: &A, b: &B) -> u64 {
                super::overlap(a, b)
            }
        }

        #[inline]
        fn area_by_match(shape: &Shape) -> u64 {
            match shape {
                $(Shape::$shape(shape) => shape.area(),)*
            }
        }

        #[inline]
        fn overlap_by_match(a: &Shape, b: &Shape) -> u64 {
            macro_rules! row {
                ($a:ident) => {
                    match b {
                        $(Shape::$shape(b) => overlap($a, b),)*
                    }
                };
            }
            match a {
                $(Shape::$shape(a) => row!(a),)*
            }
        }
    };
}

shapes!(
    S0: |n| n * 3, S1: |n| n * n, S2: |n| n + 7, S3: |n| n ^ 11,
    S4: |n| n << 4, S5: |n| n * 17 + 1, S6: |n| n | 19, S7: |n| n / 3
);

#[class]
#[enum_dispatch(Measured)]
pub enum Shape {
    S0(S0),
    S1(S1),
    S2(S2),
    S3(S3),
    S4(S4),
    S5(S5),
    S6(S6),
    S7(S7),
}

#[derive(Clone, Copy, Debug)]
enum Order {
    Uniform,
    Shuffled,
}

fn inputs(order: Order) -> Vec<[Shape; 2]> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut draw = |_| match order {
        Order::Uniform => MAKERS[5](rng.u64(..100)),
        Order::Shuffled => MAKERS[rng.usize(..8)](rng.u64(..100)),
    };
    (0..1024).map(|_| std::array::from_fn(&mut draw)).collect()
}

/// Defines a module of benchmarks, each of which must give the sum that `$expected` gives.
macro_rules! variants {
    ($group:ident, |$a:ident, $b:ident| $expected:expr; $($name:ident => $call:expr),*) => {
        mod $group {
            use super::*;

            $(#[divan::bench(args = [Order::Uniform, Order::Shuffled])]
            fn $name(bencher: Bencher, order: Order) {
                #[inline(never)]
                fn sum(pairs: &[[Shape; 2]]) -> u64 {
                    pairs.iter().map(|[$a, $b]| $call).sum()
                }
                let pairs = inputs(order);
                assert_eq!(sum(&pairs), pairs.iter().map(|[$a, $b]| $expected).sum());
                bencher.bench(|| sum(black_box(&pairs)));
            })*
        }
    };
}

variants!(
    one, |a, _b| a.area();
    ours => sealed::area(a), by_match => area_by_match(a), by_enum_dispatch => a.area()
);
variants!(
    two, |a, b| overlap(a, b);
    ours => sealed::overlap(a, b), by_match => overlap_by_match(a, b), by_enum_dispatch => a.overlap_with(b)
);
