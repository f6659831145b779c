//! Sets whose overloads differ in who can see them and their types.

use overload_runtime::call;

mod shapes {
    #[overload_runtime::overload]
    pub fn area(side: f64) -> f64 {
        side * side
    }

    #[overload_runtime::overload(area)]
    pub fn area(plan: &str, #[default(1)] floors: usize) -> usize {
        plan.len() * floors
    }

    pub use area as size;
}

mod circles {
    struct Circle(f64);
    #[derive(Debug, PartialEq)]
    struct Exact(f64);

    #[overload_runtime::overload(super::shapes::size)]
    fn size(circle: Circle) -> Exact {
        Exact(circle.0 * circle.0)
    }

    #[overload_runtime::overload(super::shapes::area)]
    fn area(radius: u8, #[default(1.0)] scale: f64) -> Exact {
        Exact(f64::from(radius) * scale)
    }

    #[overload_runtime::overload(super::shapes::area)]
    async fn area(circle: &Circle) -> &Circle {
        circle
    }

    #[overload_runtime::overload(super::shapes::area)]
    fn area(radii: &[f64]) -> impl Iterator<Item = Exact> {
        radii.iter().map(|radius| Exact(radius * radius))
    }

    #[tokio::test]
    async fn only_the_result_needs_to_be_private() {
        use super::shapes::area;
        assert_eq!((area(2_u8), super::call!(area(2_u8, scale = 2.0))), (Exact(2.0), Exact(4.0)));
        assert!(area(&[3.0]).eq([Exact(9.0)]));
        let task = tokio::spawn(async { Exact(area(&Circle(2.0)).await.0) });
        assert_eq!(task.await.unwrap(), Exact(2.0));
    }

    #[test]
    fn a_private_overload_with_private_types_joins_a_public_set_under_another_name() {
        use super::shapes::{area, size};
        assert_eq!(area(Circle(2.0)), Exact(4.0));
        assert_eq!(overload_runtime::call!(size(side = 3.0)), 9.0);
    }
}

#[test]
fn keywords_reach_a_joined_overload_from_outside_its_module() {
    assert_eq!(call!(shapes::area("##", floors = 3)), 6);
}

#[overload_runtime::overload]
mod digits {
    struct Digit(u32);

    fn value(letter: char) -> Option<Digit> {
        letter.to_digit(10).map(Digit)
    }
    pub fn value(text: &str) -> u32 {
        text.chars().filter_map(value).map(|digit| digit.0).sum()
    }
}

mod meters {
    pub struct Meter(pub u32);
    struct Reading(u32);

    #[overload_runtime::overload]
    impl Meter {
        fn read(&self, offset: u32) -> Reading {
            Reading(self.0 + offset)
        }
        pub fn read(&self, unit: &str) -> String {
            format!("{} {unit}", self.read(1).0)
        }
    }
}

#[test]
fn a_block_may_start_a_public_set_with_a_private_overload() {
    assert_eq!(digits::value("1+2"), 3);
    assert_eq!(meters::Meter(2).read("kWh"), "3 kWh");
}
