//! Calls that guards and accessors decide, for `report.py` to count under callgrind. The argument names
//! the variant to run; all of them must give the same sum.

use overload_runtime::{is_a, register, singledispatch};
use std::any::Any;
use std::hint::black_box;

trait Shape: Any {
    fn as_sized(&self) -> Option<&dyn HasSide>;
}

trait HasSide {
    fn side(&self) -> u64;
}

struct Square(u64);

impl Shape for Square {
    fn as_sized(&self) -> Option<&dyn HasSide> {
        Some(self)
    }
}

impl HasSide for Square {
    fn side(&self) -> u64 {
        self.0
    }
}

is_a!(dyn Shape: HasSide, |shape| shape.as_sized());

/// Declares a dispatcher with a method on `Square` for each list of options.
macro_rules! sides {
    ($name:ident, $square:ident: $($method:ident($($option:tt)*)),*) => {
        #[singledispatch]
        fn $name(_shape: &dyn Shape) -> u64 {
            0
        }

        $(
            #[register($name, $($option)*)]
            fn $method($square: &Square) -> u64 {
                $square.0
            }
        )*
    };
}

sides!(unguarded, square: any_square());
sides!(one_guard, square: small(when = square.0 < 10_000));
sides!(
    by_precedence, square:
    first(precedence = 2, when = square.0 < 10_000),
    second(precedence = 1, when = square.0 < 20_000),
    third(when = square.0 < 30_000)
);
sides!(
    of_one_rank, square:
    low(when = square.0 < 10_000),
    middle(when = (10_000..20_000).contains(&square.0)),
    high(when = square.0 >= 20_000)
);

#[singledispatch]
fn by_accessor(_shape: &dyn Shape) -> u64 {
    0
}

#[register(by_accessor)]
fn answered(sized: &dyn HasSide) -> u64 {
    sized.side()
}

#[singledispatch]
fn by_asking_guard(_shape: &dyn Shape) -> u64 {
    0
}

/// What stands for an accessor where there is none.
#[register(by_asking_guard, when = shape.as_sized().is_some())]
fn unwrapped(shape: &dyn Shape) -> u64 {
    shape.as_sized().map_or(0, HasSide::side)
}

/// Callgrind counts the instructions inside this function.
#[inline(never)]
fn measured(shapes: &[Box<dyn Shape>], call: impl Fn(&dyn Shape) -> u64) -> u64 {
    shapes.iter().map(|shape| call(&**shape)).sum()
}

fn run(call: impl Fn(&dyn Shape) -> u64) -> u64 {
    let square = |side| Box::new(Square(side)) as Box<dyn Shape>;
    let shapes: Vec<Box<dyn Shape>> = black_box((0..10_000).map(square).collect());
    // The first call plans, which is not counted.
    call(&*shapes[0]);
    measured(&shapes, call)
}

fn main() {
    let sum = match std::env::args().nth(1).as_deref() {
        Some("one_guard") => run(one_guard),
        Some("by_precedence") => run(by_precedence),
        Some("of_one_rank") => run(of_one_rank),
        Some("accessor") => run(by_accessor),
        Some("asking_guard") => run(by_asking_guard),
        _ => run(unguarded),
    };
    assert_eq!(sum, 49_995_000);
}
