//! The enum that most tests dispatch on.

use overload_runtime::class;

#[derive(Clone, Debug, PartialEq)]
pub struct Circle(pub u32);
#[derive(Clone, Debug, PartialEq)]
pub struct Square(pub u32);
#[derive(Clone, Debug, PartialEq)]
pub struct Point;

#[class]
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Circle(Circle),
    Square(Square),
    Point(Point),
    Empty,
}

pub const CIRCLE: Shape = Shape::Circle(Circle(1));
pub const SQUARE: Shape = Shape::Square(Square(2));
pub const POINT: Shape = Shape::Point(Point);
pub const ALL: [Shape; 4] = [CIRCLE, SQUARE, POINT, Shape::Empty];

/// The message that `call` panics with.
pub fn panic_of<R>(call: impl FnOnce() -> R) -> String {
    let payload = std::panic::catch_unwind(std::panic::AssertUnwindSafe(call)).err().unwrap();
    let literal = payload.downcast_ref::<&str>().map(ToString::to_string);
    literal.unwrap_or_else(|| *payload.downcast().unwrap())
}
