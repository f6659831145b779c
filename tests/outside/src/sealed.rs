//! Dispatch that needs no table, and so no `std`.

use overload_runtime::{class, multidispatch, register, singledispatch};

#[singledispatch(sealed)]
pub mod sizes {
    #[singledispatch]
    pub fn bits<T>(_value: &T) -> usize {
        8 * core::mem::size_of::<T>()
    }

    #[register(bits)]
    fn of_flag(_: &bool) -> usize {
        1
    }

    #[singledispatch(borrowed)]
    pub fn walls<T>(_items: &[T]) -> usize {
        0
    }

    #[register(walls)]
    fn count(walls: &[super::Wall]) -> usize {
        walls.len()
    }
}

#[class]
struct Wall;
struct Ball(u8);

#[class]
enum Thing {
    Wall(Wall),
    Ball(Ball),
}

#[multidispatch(sealed)]
impl Thing {
    #[multidispatch]
    fn bounce(_a: &Self, _b: &Self) -> u8 {
        0
    }

    #[register(Self::bounce, symmetric, when = ball.0 > 1)]
    fn off_a_wall(ball: &Ball, _: &Wall) -> u8 {
        ball.0 / 2
    }
}

pub fn check() {
    assert_eq!((sizes::bits(&true), sizes::bits(&1_u16)), (1, 16));
    assert_eq!((sizes::walls(&[Wall]), sizes::walls(&[&Wall])), (1, 0));
    let (wall, ball) = (Thing::Wall(Wall), Thing::Ball(Ball(8)));
    assert_eq!((Thing::bounce(&wall, &ball), Thing::bounce(&ball, &ball)), (4, 0));
}
