//! Compares `contact` with the chain of `if`s that it replaces.

use crate::geometry::{Contact, Pose, Vector};
use crate::physics::{
    Body, Compound, Disc, Ground, Part, Particle, contact, ground_and_convex, two_rounds,
};
use crate::rectangles::{Rectangle, rectangle_and_round, two_rectangles};
use overload_runtime::dispatcher;
use std::any::Any;
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, SQRT_2};

/// `contact` without dispatch. It has to name every shape, and to invert and flip for each mixed pair.
fn contact_by_ifs(pose: &Pose, a: &dyn Body, b: &dyn Body) -> Option<Contact> {
    if let Some(compound) = downcast::<Compound>(a) {
        compound_by_ifs(pose, compound, b)
    } else if let Some(compound) = downcast::<Compound>(b) {
        compound_by_ifs(&pose.inverse(), compound, a).map(Contact::flipped)
    } else if let (Some(a), Some(b)) = (a.as_round(), b.as_round()) {
        two_rounds(pose, a, b)
    } else if let (Some(ground), Some(convex)) = (downcast::<Ground>(a), b.as_convex()) {
        ground_and_convex(pose, ground, convex)
    } else if let (Some(convex), Some(ground)) = (a.as_convex(), downcast::<Ground>(b)) {
        ground_and_convex(&pose.inverse(), ground, convex).map(Contact::flipped)
    } else if let (Some(rectangle), Some(round)) = (downcast::<Rectangle>(a), b.as_round()) {
        rectangle_and_round(pose, rectangle, round)
    } else if let (Some(round), Some(rectangle)) = (a.as_round(), downcast::<Rectangle>(b)) {
        rectangle_and_round(&pose.inverse(), rectangle, round).map(Contact::flipped)
    } else if let (Some(a), Some(b)) = (downcast::<Rectangle>(a), downcast::<Rectangle>(b)) {
        two_rectangles(pose, a, b)
    } else {
        None
    }
}

fn compound_by_ifs(pose: &Pose, compound: &Compound, other: &dyn Body) -> Option<Contact> {
    let contacts = compound.0.iter().filter_map(|part| {
        let found = contact_by_ifs(&part.pose.inverse().compose(pose), &*part.body, other)?;
        Some(Contact { normal_a: part.pose.rotate(found.normal_a), ..found })
    });
    contacts.max_by(|a, b| a.depth.total_cmp(&b.depth))
}

fn downcast<T: Body>(body: &dyn Body) -> Option<&T> {
    (body as &dyn Any).downcast_ref()
}

fn at(x: f64, y: f64, angle: f64) -> Pose {
    Pose { position: Vector::new(x, y), angle }
}

fn bodies() -> [(&'static str, Box<dyn Body>); 6] {
    let hammer = || {
        Compound(vec![
            Part::new(at(0.0, -0.5, 0.4), Rectangle { half_width: 0.2, half_height: 1.0 }),
            Part::new(at(0.3, 0.6, 0.0), Disc { radius: 0.6 }),
        ])
    };
    let nested = Compound(vec![
        Part::new(at(0.5, 0.0, 2.0), hammer()),
        Part::new(at(-1.0, 0.2, 0.0), Particle),
    ]);
    [
        ("ground", Box::new(Ground)),
        ("disc", Box::new(Disc { radius: 0.8 })),
        ("particle", Box::new(Particle)),
        ("rectangle", Box::new(Rectangle { half_width: 1.0, half_height: 0.5 })),
        ("compound", Box::new(hammer())),
        ("nested compound", Box::new(nested)),
    ]
}

/// The same poses in every run, from a linear congruential generator.
fn seeded_poses() -> Vec<Pose> {
    let mut state = 7_u32;
    let mut within = |limit: f64| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        limit * (2.0 * f64::from(state) / f64::from(u32::MAX) - 1.0)
    };
    (0..100).map(|_| at(within(2.0), within(2.0), within(PI))).collect()
}

#[test]
fn every_ordered_pair_agrees_with_the_chain_of_ifs() {
    let poses = seeded_poses();
    let mut never_met = Vec::new();
    for (name_a, a) in bodies() {
        for (name_b, b) in bodies() {
            let mut contacts = 0;
            for pose in &poses {
                let found = contact(pose, &*a, &*b);
                let expected = contact_by_ifs(pose, &*a, &*b);
                assert_eq!(found, expected, "{name_a} and {name_b} at {pose:?}");
                contacts += usize::from(found.is_some());
            }
            assert!(contacts < poses.len(), "{name_a} and {name_b} were never apart");
            if contacts == 0 {
                never_met.push((name_a, name_b));
            }
        }
    }
    // Poses that kept a pair apart would compare only `None` with `None`.
    assert_eq!(never_met, [("ground", "ground"), ("particle", "particle")]);
}

#[test]
fn no_pair_of_shapes_is_ambiguous() {
    assert_eq!(dispatcher!(contact).audit(), []);
}

/// The chain of `if`s shares the geometry of the methods, so it would not notice a mistake there.
#[test]
fn contacts_have_the_depth_and_normals_that_geometry_gives() {
    #[track_caller]
    fn check(found: Option<Contact>, depth: f64, normal_a: Vector, normal_b: Vector) {
        let found = found.expect("the bodies overlap");
        assert!((found.depth - depth).abs() < 1e-9, "{found:?}");
        assert!((found.normal_a - normal_a).length() < 1e-9, "{found:?}");
        assert!((found.normal_b - normal_b).length() < 1e-9, "{found:?}");
    }

    let disc = Disc { radius: 1.0 };
    let square = Rectangle { half_width: 1.0, half_height: 1.0 };
    let arm = Compound(vec![Part::new(at(3.0, 0.0, FRAC_PI_2), Disc { radius: 1.0 })]);
    let right = Vector::RIGHT;
    let up = Vector::UP;
    let slope = Vector::new(0.6, 0.8);
    let diagonal = Vector::new(-1.0, 1.0).direction();

    check(contact(&at(1.5, 0.0, FRAC_PI_2), &disc, &disc), 0.5, right, up);
    check(contact(&at(0.75, 0.0, FRAC_PI_2), &disc, &Ground), 0.25, right, up);
    check(contact(&at(1.3, 1.4, 0.0), &square, &disc), 0.5, slope, -slope);
    check(contact(&at(0.0, 0.75, 0.0), &square, &Particle), 0.25, up, -up);
    check(contact(&at(2.0, 0.0, FRAC_PI_4), &square, &square), SQRT_2 - 1.0, right, diagonal);
    check(contact(&at(0.0, -4.5, FRAC_PI_2), &disc, &arm), 0.5, -up, right);
}
