//! One dispatched argument over eight types, and the ways to do without it.

use crate::shapes::*;
use divan::Bencher;
use overload_runtime::{Shortcut, class, register, shortcut_call, singledispatch};
use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::sync::{LazyLock, RwLock};

type Shapes = [Box<dyn Shape>];

fn expected(order: Order) -> u64 {
    inputs!(dyn Shape, order, 1).iter().map(|shape| shape.area()).sum()
}

/// Defines a benchmark that sums `$call` over the inputs.
macro_rules! variant {
    ($name:ident $(, threads = $threads:expr)?; $inputs:expr; $shape:ident => $call:expr) => {
        #[divan::bench(args = ORDERS $(, threads = $threads)?)]
        fn $name(bencher: Bencher, order: Order) {
            #[inline(never)]
            fn sum(shapes: &Shapes) -> u64 {
                shapes.iter().map(Box::as_ref).map(|$shape| $call).sum()
            }
            measure(bencher, &$inputs(order)[..], sum, expected(order));
        }
    };
}

fn plain(order: Order) -> Vec<Box<dyn Shape>> {
    inputs!(dyn Shape, order, 1)
}

variant!(dyn_call; plain; shape => shape.area());

#[singledispatch]
fn exact(shape: &dyn Shape) -> u64;

#[register(exact, T = [S0, S1, S2, S3, S4, S5, S6, S7])]
fn exact_area<T: Weighted>(shape: &T) -> u64 {
    area(shape)
}

variant!(ours; plain; shape => exact(shape));
#[divan::bench(args = ORDERS)]
fn ours_by_shortcut(bencher: Bencher, order: Order) {
    #[inline(never)]
    fn sum(shapes: &mut [(Box<dyn Shape>, Shortcut)]) -> u64 {
        shapes.iter_mut().map(|(shape, shortcut)| shortcut_call!(shortcut, exact(&**shape))).sum()
    }
    measure_with_shortcuts(bencher, plain(order), sum, expected(order));
}

variant!(ours_threads, threads = [1, 2]; plain; shape => exact(shape));
variant!(dyn_call_threads, threads = [1, 2]; plain; shape => shape.area());

/// Its method can reach the value only by a `dyn` call, which is part of what is timed.
#[class]
trait Solid: Shape {}

#[singledispatch]
fn by_trait(shape: &dyn Shape) -> u64;

#[register(by_trait)]
fn solid_area(shape: &dyn Solid) -> u64 {
    shape.area()
}

variant!(ours_through_trait; plain; shape => by_trait(shape));

#[class(T = [S0, S1, S2, S3, S4, S5, S6, S7])]
#[repr(C)]
struct Derived<T>(u64, #[base] T);

#[class(skip)]
impl<T: Weighted> Shape for Derived<T> {
    fn area(&self) -> u64 {
        self.0
    }
}

fn derived(order: Order) -> Vec<Box<dyn Shape>> {
    inputs!(dyn Shape, order, 1, |shape| Box::new(Derived(0, shape)))
}

variant!(ours_through_base; derived; shape => exact(shape));

type Erased = fn(&dyn Any) -> u64;

macro_rules! peers {
    ($($shape:ident $weight:literal),*) => {
        $(#[class] impl Solid for $shape {})*

        fn downcast(shape: &dyn Any) -> u64 {
            $(if let Some(shape) = shape.downcast_ref::<$shape>() {
                return area(shape);
            })*
            unreachable!()
        }

        static MAP: LazyLock<RwLock<HashMap<TypeId, Erased>>> = LazyLock::new(|| {
            fn erased<T: Weighted>(shape: &dyn Any) -> u64 {
                shape.downcast_ref::<T>().map_or(0, area)
            }
            RwLock::new([$((TypeId::of::<$shape>(), erased::<$shape> as Erased)),*].into())
        });

        enum Closed {
            $($shape($shape)),*
        }

        $(impl From<$shape> for Box<Closed> {
            fn from(shape: $shape) -> Self {
                Box::new(Closed::$shape(shape))
            }
        })*

        #[inline(never)]
        fn sum_by_match(shapes: &[Box<Closed>]) -> u64 {
            shapes.iter().map(|shape| match &**shape { $(Closed::$shape(shape) => area(shape)),* }).sum()
        }
    };
}
with_shapes!(peers);

variant!(downcast_chain; plain; shape => downcast(shape));
variant!(locked_map; plain; shape => MAP.read().unwrap()[&(shape as &dyn Any).type_id()](shape));

#[divan::bench(args = ORDERS)]
fn enum_match(bencher: Bencher, order: Order) {
    measure(
        bencher,
        &inputs!(Closed, order, 1, Box::<Closed>::from)[..],
        sum_by_match,
        expected(order),
    );
}
