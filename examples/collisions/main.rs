//! Finds the contacts in a small 2D scene, by dispatch on both bodies.
//!
//! `cargo run --example collisions`
//!
//! Read `physics.rs` first: it is the library. `rectangles.rs` adds a shape as another crate would.

mod geometry;
mod physics;
mod rectangles;
#[cfg(test)]
mod tests;

use geometry::{Pose, Vector};
use physics::{Body, Compound, Disc, Ground, Part, Particle, contact};
use rectangles::Rectangle;

struct Object {
    name: &'static str,
    pose: Pose,
    body: Box<dyn Body>,
}

fn scene() -> Vec<Object> {
    let at = |x, y, angle| Pose { position: Vector::new(x, y), angle };
    let cart = Compound(vec![
        Part::new(at(0.0, 0.5, 0.0), Rectangle { half_width: 1.5, half_height: 0.25 }),
        Part::new(at(-1.0, 0.0, 0.0), Disc { radius: 0.5 }),
        Part::new(at(1.0, 0.0, 0.0), Disc { radius: 0.5 }),
    ]);
    let parcel = Rectangle { half_width: 0.5, half_height: 0.5 };
    vec![
        Object { name: "ball", pose: at(2.0, 0.8, 0.0), body: Box::new(Disc { radius: 1.0 }) },
        Object { name: "dust", pose: at(2.3, 1.2, 0.0), body: Box::new(Particle) },
        Object { name: "parcel", pose: at(-0.5, 1.7, 0.3), body: Box::new(parcel) },
        Object { name: "cart", pose: at(-0.3, 0.45, 0.0), body: Box::new(cart) },
        Object { name: "ground", pose: at(0.0, 0.0, 0.0), body: Box::new(Ground) },
    ]
}

fn main() {
    let objects = scene();
    for (index, a) in objects.iter().enumerate() {
        for b in &objects[index + 1..] {
            let pose = a.pose.inverse().compose(&b.pose);
            if let Some(found) = contact(&pose, &*a.body, &*b.body) {
                let Vector { x, y } = a.pose.rotate(found.normal_a);
                println!(
                    "{} meets {}: depth {:.2}, normal ({x:.2}, {y:.2})",
                    a.name, b.name, found.depth
                );
            }
        }
    }
}
