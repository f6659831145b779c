//! What the other forms of a call cost, beside a plain hit in `one_argument`.

use crate::shapes::*;
use divan::Bencher;
use overload_runtime::{converts, next_method, register, singledispatch, try_call};
use std::any::Any;
use std::rc::Rc;

/// Defines a benchmark that sums `$call` over inputs of the type `$input`.
macro_rules! variant {
    ($name:ident; $input:ty = $make:expr; $shape:ident => $call:expr) => {
        #[divan::bench(args = ORDERS)]
        fn $name(bencher: Bencher, order: Order) {
            #[inline(never)]
            fn sum(shapes: &[$input]) -> u64 {
                shapes.iter().map(|$shape| $call).sum()
            }
            let boxes = inputs!(dyn Shape, order, 1);
            let expected: u64 = boxes.iter().map(|shape| shape.area()).sum();
            let inputs: Vec<$input> = boxes.into_iter().map($make).collect();
            assert_eq!(sum(&inputs), expected);
            bencher.bench_local(|| sum(divan::black_box(&inputs)));
        }
    };
    ($name:ident; $shape:ident => $call:expr) => {
        variant!($name; Box<dyn Shape> = |shape| shape; $shape => $call);
    };
}

/// Declares a dispatcher on `$declared`, with a method for each shape.
macro_rules! areas {
    ($name:ident $(<$generic:ident>)? ($declared:ty), $method:ident($taken:ty) $(, $($option:tt)*)?) => {
        #[singledispatch]
        fn $name $(<$generic: Any>)? (_shape: $declared) -> u64 {
            0
        }

        #[register($name, T = [S0, S1, S2, S3, S4, S5, S6, S7] $(, $($option)*)?)]
        fn $method<T: Weighted>(shape: $taken) -> u64 {
            area::<T>(&shape)
        }
    };
}

areas!(lent(&dyn Shape), lent_area(&T));
areas!(counted(Rc<dyn Shape>), counted_area(Rc<T>));
areas!(lent_counted(&Rc<dyn Shape>), lent_counted_area(&T));
areas!(generic<S>(&S), generic_area(&T));

variant!(plain; shape => lent(&**shape));
variant!(in_rc_lent; Rc<dyn Shape> = Rc::from; shape => lent(&**shape));
variant!(in_rc_by_reference; Rc<dyn Shape> = Rc::from; shape => lent_counted(shape));
variant!(in_rc_by_value; Rc<dyn Shape> = Rc::from; shape => counted(shape.clone()));
// The caller's clone and its drop belong to passing an `Rc`, and not to dispatch.
variant!(in_rc_cloned_and_lent; Rc<dyn Shape> = Rc::from; shape => lent(&*shape.clone()));

/// Generic code knows its type, so each loop has values of one.
#[divan::bench]
fn generic_parameter(bencher: Bencher) {
    #[inline(never)]
    fn sum<T: Any>(shapes: &[Box<T>]) -> u64 {
        shapes.iter().map(|shape| generic(&**shape)).sum()
    }
    let shapes: Vec<_> = draws(Order::Uniform, 1).map(|(_, value)| Box::new(S5(value))).collect();
    measure(bencher, &shapes[..], sum, shapes.iter().map(|shape| shape.area()).sum());
}

#[singledispatch]
fn guarded(_shape: &dyn Shape) -> u64 {
    0
}

#[register(guarded, T = [S0, S1, S2, S3, S4, S5, S6, S7], when = shape.value() < 100)]
fn small_area<T: Weighted>(shape: &T) -> u64 {
    area(shape)
}

variant!(guard_holds; shape => guarded(&**shape));

areas!(declined(&dyn Shape), usual_area(&T));

#[register(declined, T = [S0, S1, S2, S3, S4, S5, S6, S7], when = shape.value() >= 100)]
fn large_area<T: Weighted>(shape: &T) -> u64 {
    shape.value()
}

variant!(guard_fails; shape => declined(&**shape));

areas!(passed_on(&dyn Shape), inner_area(&T));

#[register(passed_on, around)]
fn outer_area(_shape: &dyn Shape) -> u64 {
    next_method!()
}

variant!(next_method; shape => passed_on(&**shape));

struct Area(u64);

macro_rules! conversions {
    ($($shape:ident $weight:literal),*) => { $(converts!($shape => Area, |shape| Area(area(shape)));)* };
}
with_shapes!(conversions);

#[singledispatch(convert)]
fn converted(shape: &dyn Any) -> u64;

#[register(converted)]
fn converted_area(area: &Area) -> u64 {
    area.0
}

variant!(conversion; shape => converted(&**shape));

#[singledispatch]
fn lacking(shape: &dyn Shape) -> u64;

variant!(failure; shape => try_call!(lacking(&**shape)).unwrap_or_else(|_| shape.area()));
