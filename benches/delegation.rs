//! A trait's method on an enum of eight variants, for `report.py` to count under callgrind. The
//! argument names the way to forward it; all of them must give the same sum.

use enum_dispatch::enum_dispatch;
use overload_runtime::{delegatable, delegate};
use std::hint::black_box;

#[enum_dispatch]
#[delegatable]
trait Measured {
    fn area(&self, scale: u64) -> u64;
}

/// Declares the shapes, and an enum of them for each way to forward.
macro_rules! shapes {
    ($($shape:ident: $area:expr),*) => {
        $(
            struct $shape(u64);

            impl Measured for $shape {
                #[inline]
                fn area(&self, scale: u64) -> u64 {
                    let area: fn(u64) -> u64 = $area;
                    area(self.0) * scale
                }
            }

            impl $shape {
                fn itself(&self) -> &Self {
                    self
                }
            }
        )*

        enum ByHand { $($shape($shape)),* }

        impl Measured for ByHand {
            #[inline]
            fn area(&self, scale: u64) -> u64 {
                match self { $(Self::$shape(shape) => shape.area(scale)),* }
            }
        }

        #[delegate(Measured)]
        enum Delegated { $($shape($shape)),* }

        /// Its arms compute their targets, which `#[delegate]` calls in a second `match`.
        enum Computed { $($shape($shape)),* }

        #[delegate(match self { $(Self::$shape(shape) => shape.itself()),* }, all)]
        impl Measured for Computed {}

        fn main() {
            let sum = match std::env::args().nth(1).as_deref() {
                Some("enum_dispatch") => run(&[$(|n| ByEnumDispatch::$shape($shape(n))),*]),
                Some("enum") => run(&[$(|n| Delegated::$shape($shape(n))),*]),
                Some("all") => run(&[$(|n| Wrapper(Delegated::$shape($shape(n)))),*]),
                Some("computed_arms") => run(&[$(|n| Computed::$shape($shape(n))),*]),
                _ => run(&[$(|n| ByHand::$shape($shape(n))),*]),
            };
            let areas: [fn(u64) -> u64; 8] = [$($area),*];
            assert_eq!(sum, (0..CALLS).map(|n| areas[n as usize % 8](n) * 3).sum());
        }
    };
}

// Each variant does other work, so that no `match` shrinks to a table of constants.
shapes!(
    S0: |n| n * 3, S1: |n| n * n, S2: |n| n + 7, S3: |n| n ^ 11,
    S4: |n| n << 4, S5: |n| n * 17 + 1, S6: |n| n | 19, S7: |n| n / 3
);

// enum_dispatch does not work inside `macro_rules!`.
#[enum_dispatch(Measured)]
enum ByEnumDispatch {
    S0(S0),
    S1(S1),
    S2(S2),
    S3(S3),
    S4(S4),
    S5(S5),
    S6(S6),
    S7(S7),
}

struct Wrapper(Delegated);

#[delegate(self.0, all)]
impl Measured for Wrapper {}

const CALLS: u64 = 10_000;

fn run<Shape: Measured>(makers: &[fn(u64) -> Shape; 8]) -> u64 {
    let shapes: Vec<Shape> = (0..CALLS).map(|n| makers[n as usize % 8](n)).collect();
    measured(black_box(&shapes), black_box(3))
}

/// Callgrind counts the instructions inside this function.
#[inline(never)]
fn measured(shapes: &[impl Measured], scale: u64) -> u64 {
    shapes.iter().map(|shape| shape.area(scale)).sum()
}
