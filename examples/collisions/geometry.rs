//! Vectors, poses and contacts. Nothing here dispatches.

use std::ops::{Add, Mul, Neg, Sub};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vector {
    pub x: f64,
    pub y: f64,
}

impl Vector {
    pub const RIGHT: Self = Self::new(1.0, 0.0);
    pub const UP: Self = Self::new(0.0, 1.0);

    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn length(self) -> f64 {
        self.x.hypot(self.y)
    }

    /// This vector at length one. The zero vector has no direction, so any will do.
    pub fn direction(self) -> Self {
        let length = self.length();
        if length == 0.0 { Self::UP } else { self * (1.0 / length) }
    }
}

impl Add for Vector {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Vector {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Neg for Vector {
    type Output = Self;

    fn neg(self) -> Self {
        self * -1.0
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// Where one frame lies in another: turned by `angle` radians, and then moved to `position`.
#[derive(Clone, Copy, Debug)]
pub struct Pose {
    pub position: Vector,
    pub angle: f64,
}

impl Pose {
    /// Takes a direction from the inner frame to the outer one.
    pub fn rotate(&self, direction: Vector) -> Vector {
        let (sin, cos) = self.angle.sin_cos();
        Vector::new(cos * direction.x - sin * direction.y, sin * direction.x + cos * direction.y)
    }

    /// Takes a direction from the outer frame to the inner one.
    pub fn rotate_back(&self, direction: Vector) -> Vector {
        Self { angle: -self.angle, ..*self }.rotate(direction)
    }

    /// Takes a point from the inner frame to the outer one.
    pub fn transform(&self, point: Vector) -> Vector {
        self.position + self.rotate(point)
    }

    /// Where the outer frame lies in the inner one.
    pub fn inverse(&self) -> Self {
        Self { position: self.rotate_back(-self.position), angle: -self.angle }
    }

    /// Where a frame lies in the outer one, given where it lies in the inner one.
    pub fn compose(&self, inner: &Self) -> Self {
        Self { position: self.transform(inner.position), angle: self.angle + inner.angle }
    }
}

/// How two bodies `a` and `b` overlap.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Contact {
    /// How far they must move apart.
    pub depth: f64,
    /// The direction from `a` to `b`, in the frame of `a`.
    pub normal_a: Vector,
    /// The direction from `b` to `a`, in the frame of `b`.
    pub normal_b: Vector,
}

impl Contact {
    /// The contact of bodies that overlap by `depth`, or none if that is not positive.
    pub fn if_overlapping(pose: &Pose, normal_a: Vector, depth: f64) -> Option<Self> {
        (depth > 0.0).then(|| Self { depth, normal_a, normal_b: pose.rotate_back(-normal_a) })
    }

    /// The same contact, with `a` and `b` exchanged.
    pub fn flipped(self) -> Self {
        Self { depth: self.depth, normal_a: self.normal_b, normal_b: self.normal_a }
    }
}
