//! Adds the ground and parcels to the engine, which does not know of this crate.

use collision_engine::{Point, Polygon, Rectangle, Shape, touches};
use overload_runtime::{class, register};

/// Everything below a height. Circles need no new method: the engine has one for any shape.
pub struct Ground(pub f64);

#[class]
impl Shape for Ground {
    fn distance_to(&self, point: Point) -> f64 {
        point[1] - self.0
    }
}

#[register(touches)]
fn ground_and_polygon(ground: &Ground, polygon: &dyn Polygon) -> bool {
    polygon.corners().into_iter().any(|corner| ground.distance_to(corner) <= 0.0)
}

#[register(touches)]
fn polygon_and_ground(polygon: &dyn Polygon, ground: &Ground) -> bool {
    ground_and_polygon(ground, polygon)
}

/// Has every method of a rectangle, as a subclass would.
#[class]
pub struct Parcel {
    pub kilograms: f64,
    #[base]
    pub outline: Rectangle,
}

#[class]
impl Shape for Parcel {
    fn distance_to(&self, point: Point) -> f64 {
        self.outline.distance_to(point)
    }
}
