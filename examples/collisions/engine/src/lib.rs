//! A collision engine that knows circles and polygons, and is open to other shapes.

use overload_runtime::{class, multidispatch, register};
use std::any::Any;

pub type Point = [f64; 2];

#[class]
pub trait Shape: Any {
    /// How far `point` is from the shape: zero or less inside it.
    fn distance_to(&self, point: Point) -> f64;
}

/// A convex shape with straight sides.
#[class]
pub trait Polygon: Shape {
    /// The corners, anticlockwise.
    fn corners(&self) -> Vec<Point>;
}

/// Whether two shapes touch. A crate with a new shape registers the pairs that it needs.
#[multidispatch]
pub fn touches(a: &dyn Shape, b: &dyn Shape) -> bool;

pub struct Circle {
    pub centre: Point,
    pub radius: f64,
}

pub struct Rectangle {
    pub low: Point,
    pub high: Point,
}

#[class]
impl Shape for Circle {
    fn distance_to(&self, point: Point) -> f64 {
        distance(self.centre, point) - self.radius
    }
}

#[class]
impl Shape for Rectangle {
    fn distance_to(&self, point: Point) -> f64 {
        distance(point, [0, 1].map(|axis| point[axis].clamp(self.low[axis], self.high[axis])))
    }
}

#[class]
impl Polygon for Rectangle {
    fn corners(&self) -> Vec<Point> {
        vec![self.low, [self.high[0], self.low[1]], self.high, [self.low[0], self.high[1]]]
    }
}

#[register(touches)]
fn circle_and_shape(circle: &Circle, shape: &dyn Shape) -> bool {
    shape.distance_to(circle.centre) <= circle.radius
}

/// Two circles fit this method as well as the one above, which is given the tie.
#[register(touches, precedence = -1)]
fn shape_and_circle(shape: &dyn Shape, circle: &Circle) -> bool {
    circle_and_shape(circle, shape)
}

/// Convex polygons are apart exactly when one lies wholly outside a side of the other.
#[register(touches)]
fn polygons(a: &dyn Polygon, b: &dyn Polygon) -> bool {
    let (a, b) = (a.corners(), b.corners());
    let is_outside = |sides_of: &[Point], other: &[Point]| {
        sides(sides_of).any(|side| other.iter().all(|corner| turn(side, *corner) < 0.0))
    };
    !is_outside(&a, &b) && !is_outside(&b, &a)
}

/// A shortcut for the commonest pair. It beats `polygons` by being more specific.
#[register(touches)]
fn rectangles(a: &Rectangle, b: &Rectangle) -> bool {
    (0..2).all(|axis| a.low[axis] <= b.high[axis] && b.low[axis] <= a.high[axis])
}

fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

fn sides(corners: &[Point]) -> impl Iterator<Item = [Point; 2]> {
    corners.iter().zip(corners.iter().cycle().skip(1)).map(|(from, to)| [*from, *to])
}

/// Positive if `point` is to the left of the line.
fn turn([from, to]: [Point; 2], point: Point) -> f64 {
    (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0])
}
