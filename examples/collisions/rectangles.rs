//! Stands for another crate: it adds a shape and two methods, and `physics` never names them.
//!
//! A rectangle needs no method for the ground, because it is `Convex`, and none for compounds.

use crate::geometry::{Contact, Pose, Vector};
use crate::physics::{Body, Convex, Round, contact};
use overload_runtime::register;

/// The directions in which the sides of a rectangle face.
const SIDES: [Vector; 4] =
    [Vector::RIGHT, Vector::UP, Vector::new(-1.0, 0.0), Vector::new(0.0, -1.0)];

pub struct Rectangle {
    pub half_width: f64,
    pub half_height: f64,
}

impl Convex for Rectangle {
    fn support(&self, direction: Vector) -> Vector {
        Vector::new(self.half_width.copysign(direction.x), self.half_height.copysign(direction.y))
    }
}

impl Body for Rectangle {
    fn as_convex(&self) -> Option<&dyn Convex> {
        Some(self)
    }
}

#[register(contact, symmetric)]
pub fn rectangle_and_round(
    pose: &Pose,
    rectangle: &Rectangle,
    round: &dyn Round,
) -> Option<Contact> {
    let from_corner = pose.position - rectangle.support(pose.position.direction());
    let axes = SIDES.into_iter().chain([from_corner.direction()]);
    least_overlap(pose, axes, |axis| {
        (rectangle.support(axis) - pose.position).dot(axis) + round.radius()
    })
}

#[register(contact)]
pub fn two_rectangles(pose: &Pose, a: &Rectangle, b: &Rectangle) -> Option<Contact> {
    let axes = SIDES.into_iter().chain(SIDES.map(|side| pose.rotate(side)));
    least_overlap(pose, axes, |axis| {
        (a.support(axis) - pose.transform(b.support(pose.rotate_back(-axis)))).dot(axis)
    })
}

/// The separating axis test: convex shapes meet if they overlap along every axis that could part them.
fn least_overlap(
    pose: &Pose,
    axes: impl Iterator<Item = Vector>,
    overlap: impl Fn(Vector) -> f64,
) -> Option<Contact> {
    let normal = axes.min_by(|a, b| overlap(*a).total_cmp(&overlap(*b)))?;
    Contact::if_overlapping(pose, normal, overlap(normal))
}
