//! Two dispatched arguments over eight types each, with a method for every pair.

use crate::shapes::*;
use divan::Bencher;
use overload_runtime::{Shortcut, multidispatch, register, shortcut_call};

fn expected(order: Order) -> u64 {
    let (left, right) = (inputs!(dyn Shape, order, 1), draws(order, 2));
    let weights = [3, 5, 7, 11, 13, 17, 19, 23];
    left.iter().zip(right).map(|(a, (kind, value))| a.area() ^ (value + weights[kind])).sum()
}

/// Defines a benchmark that sums `$call` over pairs of inputs.
macro_rules! variant {
    ($name:ident: $object:ty, $call:expr) => {
        #[divan::bench(args = ORDERS)]
        fn $name(bencher: Bencher, order: Order) {
            #[inline(never)]
            fn sum(pairs: &[(Box<$object>, Box<$object>)]) -> u64 {
                pairs.iter().map(|(a, b)| $call(&**a, &**b)).sum()
            }
            let (left, right) = (inputs!($object, order, 1), inputs!($object, order, 2));
            let pairs: Vec<_> = left.into_iter().zip(right).collect();
            measure(bencher, &pairs[..], sum, expected(order));
        }
    };
}

#[multidispatch]
fn collide(a: &dyn Shape, b: &dyn Shape) -> u64;

#[register(collide, A = [S0, S1, S2, S3, S4, S5, S6, S7], B = [S0, S1, S2, S3, S4, S5, S6, S7])]
fn collide_pair<A: Weighted, B: Weighted>(a: &A, b: &B) -> u64 {
    overlap(a, b)
}

variant!(ours: dyn Shape, collide);

#[divan::bench(args = ORDERS)]
fn ours_by_shortcut(bencher: Bencher, order: Order) {
    type Pair = (Box<dyn Shape>, Box<dyn Shape>);
    #[inline(never)]
    fn sum(pairs: &mut [(Pair, Shortcut)]) -> u64 {
        pairs
            .iter_mut()
            .map(|((a, b), shortcut)| shortcut_call!(shortcut, collide(&**a, &**b)))
            .sum()
    }
    let pairs = inputs!(dyn Shape, order, 1).into_iter().zip(inputs!(dyn Shape, order, 2));
    measure_with_shortcuts(bencher, pairs, sum, expected(order));
}

macro_rules! visitor {
    ($($shape:ident $weight:literal),*) => {
        #[allow(non_snake_case)]
        trait Visitor: Sync {
            fn accept(&self, other: &dyn Visitor) -> u64;
            $(fn $shape(&self, first: &$shape) -> u64;)*
        }

        macro_rules! visits {
            () => {$(
                fn $shape(&self, first: &$shape) -> u64 {
                    overlap(first, self)
                }
            )*};
        }

        $(impl Visitor for $shape {
            fn accept(&self, other: &dyn Visitor) -> u64 {
                other.$shape(self)
            }
            visits!();
        })*
    };
}
with_shapes!(visitor);

variant!(visitor: dyn Visitor, Visitor::accept);

double_dyn::double_dyn! {
    type A: Doubled: Sync;
    type B: Doubled;

    fn doubled(a: &dyn Doubled, b: &dyn Doubled) -> u64;

    impl for <[S0, S1, S2, S3, S4, S5, S6, S7], [S0, S1, S2, S3, S4, S5, S6, S7]> {
        fn doubled(a: &#A, b: &#B) -> u64 {
            overlap(a, b)
        }
    }
}

variant!(double_dyn: dyn Doubled, doubled);
