//! Finds the contacts in a scene of shapes from two crates: an engine, and a plug-in for it.

use collision_engine::{Circle, Rectangle, Shape, touches};
use collision_plugin::{Ground, Parcel};
use overload_runtime::dispatcher;

fn main() {
    let parcel =
        Parcel { kilograms: 2.0, outline: Rectangle { low: [1.0, 1.0], high: [2.0, 2.0] } };
    let scene: [(&str, &dyn Shape); 5] = [
        ("ground", &Ground(0.0)),
        ("table", &Rectangle { low: [0.0, 0.0], high: [4.0, 1.0] }),
        ("parcel", &parcel),
        ("ball", &Circle { centre: [2.5, 1.5], radius: 0.5 }),
        ("balloon", &Circle { centre: [3.0, 5.0], radius: 1.0 }),
    ];
    let mut contacts = Vec::new();
    for (index, (name, shape)) in scene.iter().enumerate() {
        let touched = scene[index + 1..].iter().filter(|(_, other)| touches(*shape, *other));
        contacts.extend(touched.map(|(other, _)| format!("{name} touches {other}")));
    }
    println!("{}\n", contacts.join("\n"));
    assert_eq!(
        contacts,
        [
            "ground touches table",
            "table touches parcel",
            "table touches ball",
            "parcel touches ball"
        ]
    );

    println!("{}\n", dispatcher!(touches).explain(&[&parcel, &parcel]));

    // The plug-in has left one pair out, and the audit finds it before a player does.
    let gaps = dispatcher!(touches).audit();
    gaps.iter().for_each(|gap| println!("{gap}"));
    assert_eq!(gaps.len(), 1);
}
