//! The library: the dispatcher `contact`, four shapes, and three methods for their pairs.

use crate::geometry::{Contact, Pose, Vector};
use overload_runtime::{is_a, multidispatch, register};
use std::any::Any;

/// A shape in its own frame. Its accessors say which general methods can serve it.
pub trait Body: Any {
    fn as_round(&self) -> Option<&dyn Round> {
        None
    }

    fn as_convex(&self) -> Option<&dyn Convex> {
        None
    }
}

/// All points within a radius of the origin.
pub trait Round {
    fn radius(&self) -> f64;
}

/// A bounded shape without dents.
pub trait Convex {
    /// The point that lies furthest in `direction`, which has length one.
    fn support(&self, direction: Vector) -> Vector;
}

impl<R: Round> Convex for R {
    fn support(&self, direction: Vector) -> Vector {
        direction * self.radius()
    }
}

// A body whose accessor answers reaches the methods for that trait. No shape has to be listed.
is_a!(dyn Body: Round, |body| body.as_round());
is_a!(dyn Body: Convex, |body| body.as_convex());

/// How two bodies overlap, where `pose` places the second in the frame of the first.
///
/// A `symmetric` method also serves its bodies in the other order. It then needs the inverse pose,
/// and its result must be flipped. `swap` says so once, for the methods of every crate.
#[multidispatch(swap(pose = &pose.inverse(), return = |found| found.map(Contact::flipped)))]
pub fn contact(pose: &Pose, _a: &dyn Body, _b: &dyn Body) -> Option<Contact> {
    // A pair without a method never collides. In this program, that is only the ground with itself.
    None
}

#[register(contact)]
pub fn two_rounds(pose: &Pose, a: &dyn Round, b: &dyn Round) -> Option<Contact> {
    let depth = a.radius() + b.radius() - pose.position.length();
    Contact::if_overlapping(pose, pose.position.direction(), depth)
}

#[register(contact, symmetric)]
pub fn ground_and_convex(pose: &Pose, _: &Ground, convex: &dyn Convex) -> Option<Contact> {
    let lowest = pose.transform(convex.support(pose.rotate_back(-Vector::UP)));
    Contact::if_overlapping(pose, Vector::UP, -lowest.y)
}

/// Dispatches again for each part, and keeps the deepest contact. Two compounds fit this method in
/// both orders, which is no tie: the written order runs.
#[register(contact, symmetric)]
fn compound_and_body(pose: &Pose, compound: &Compound, other: &dyn Body) -> Option<Contact> {
    let contacts = compound.0.iter().filter_map(|part| {
        let found = contact(&part.pose.inverse().compose(pose), &*part.body, other)?;
        Some(Contact { normal_a: part.pose.rotate(found.normal_a), ..found })
    });
    contacts.max_by(|a, b| a.depth.total_cmp(&b.depth))
}

/// All points below the x axis.
pub struct Ground;

impl Body for Ground {}

pub struct Disc {
    pub radius: f64,
}

impl Round for Disc {
    fn radius(&self) -> f64 {
        self.radius
    }
}

impl Body for Disc {
    fn as_round(&self) -> Option<&dyn Round> {
        Some(self)
    }

    fn as_convex(&self) -> Option<&dyn Convex> {
        Some(self)
    }
}

/// A single point.
pub struct Particle;

impl Round for Particle {
    fn radius(&self) -> f64 {
        0.0
    }
}

impl Body for Particle {
    fn as_round(&self) -> Option<&dyn Round> {
        Some(self)
    }

    fn as_convex(&self) -> Option<&dyn Convex> {
        Some(self)
    }
}

/// Bodies that move as one.
pub struct Compound(pub Vec<Part>);

impl Body for Compound {}

pub struct Part {
    /// Where the part lies in its compound.
    pub pose: Pose,
    pub body: Box<dyn Body>,
}

impl Part {
    pub fn new(pose: Pose, body: impl Body) -> Self {
        Self { pose, body: Box::new(body) }
    }
}
