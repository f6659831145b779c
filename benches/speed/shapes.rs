//! Eight types with tiny bodies, and the inputs that every variant gets.

use overload_runtime::{Shortcut, class};
use std::any::Any;

const INPUTS: usize = 1024;

/// Calls `$each!` with the name and the weight of every shape.
macro_rules! with_shapes {
    ($each:ident) => {
        $each!(S0 3, S1 5, S2 7, S3 11, S4 13, S5 17, S6 19, S7 23);
    };
}
pub(crate) use with_shapes;

#[class]
pub trait Shape: Any + Sync {
    fn area(&self) -> u64;
}

#[derive(Clone, Copy, Debug)]
pub enum Order {
    Uniform,
    Shuffled,
}

pub const ORDERS: [Order; 2] = [Order::Uniform, Order::Shuffled];

/// The number of each input's type, and its value.
pub fn draws(order: Order, seed: u64) -> impl Iterator<Item = (usize, u64)> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..INPUTS).map(move |_| match order {
        Order::Uniform => (5, rng.u64(..100)),
        Order::Shuffled => (rng.usize(..8), rng.u64(..100)),
    })
}

/// Makes the inputs as boxes of `$object`. Each wraps one of the shapes with `$wrap`.
macro_rules! inputs {
    ($object:ty, $order:expr, $seed:expr) => {
        $crate::shapes::inputs!($object, $order, $seed, Box::new)
    };
    ($object:ty, $order:expr, $seed:expr, $wrap:expr) => {{
        use $crate::shapes::*;
        let make = |(kind, value)| -> Box<$object> {
            match kind {
                0 => $wrap(S0(value)),
                1 => $wrap(S1(value)),
                2 => $wrap(S2(value)),
                3 => $wrap(S3(value)),
                4 => $wrap(S4(value)),
                5 => $wrap(S5(value)),
                6 => $wrap(S6(value)),
                _ => $wrap(S7(value)),
            }
        };
        draws($order, $seed).map(make).collect::<Vec<_>>()
    }};
}
pub(crate) use inputs;

pub trait Weighted: Any + Sync {
    const WEIGHT: u64;

    fn value(&self) -> u64;
}

macro_rules! define {
    ($($shape:ident $weight:literal),*) => {$(
        pub struct $shape(pub u64);

        impl Weighted for $shape {
            const WEIGHT: u64 = $weight;

            fn value(&self) -> u64 {
                self.0
            }
        }

        #[class]
        impl Shape for $shape {
            fn area(&self) -> u64 {
                area(self)
            }
        }
    )*};
}
with_shapes!(define);

#[inline(always)]
pub fn area<T: Weighted>(shape: &T) -> u64 {
    shape.value() * T::WEIGHT
}

#[inline(always)]
pub fn overlap<A: Weighted, B: Weighted>(a: &A, b: &B) -> u64 {
    area(a) ^ (b.value() + B::WEIGHT)
}

/// Times `sum` over `inputs`, once it has given the sum that every variant must give.
pub fn measure<T: Sync + ?Sized>(
    bencher: divan::Bencher,
    inputs: &T,
    sum: fn(&T) -> u64,
    expected: u64,
) {
    assert_eq!(sum(inputs), expected);
    bencher.bench(|| sum(divan::black_box(inputs)));
}

/// The same, where each input has a shortcut beside it.
pub fn measure_with_shortcuts<T>(
    bencher: divan::Bencher,
    inputs: impl IntoIterator<Item = T>,
    sum: fn(&mut [(T, Shortcut)]) -> u64,
    expected: u64,
) {
    let mut inputs: Vec<_> = inputs.into_iter().map(|input| (input, Shortcut::new())).collect();
    assert_eq!([sum(&mut inputs), sum(&mut inputs)], [expected; 2]);
    bencher.bench_local(|| sum(divan::black_box(&mut inputs)));
}
