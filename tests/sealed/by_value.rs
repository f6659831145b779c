//! Enums that are passed by value, generic enums, and enums with two variants of one type.

use crate::shapes::*;
use overload_runtime::{class, multidispatch, next_method, register, singledispatch, try_call};
use std::rc::Rc;

/// Each holds a clone of one `Rc`, whose count shows a leak or a second drop.
pub struct Letter(Rc<()>, u8);
pub struct Parcel(Rc<()>);

#[class]
pub enum Post {
    Letter(Letter),
    Parcel { parcel: Box<Parcel> },
    Lost(Rc<()>),
    Returned(Rc<()>),
}

#[multidispatch(sealed)]
mod post {
    use super::*;

    pub fn sort(post: Post) -> Result<u8, Post> {
        Err(post)
    }

    #[register(sort, when = letter.1 > 0)]
    fn stamped(letter: Letter) -> Result<u8, Post> {
        assert!(letter.1 < 100 && Rc::strong_count(&letter.0) == 2, "too heavy");
        Ok(letter.1)
    }

    #[register(sort, before)]
    fn look(letter: &Letter) {
        assert_eq!(Rc::strong_count(&letter.0), 2);
    }

    pub fn bundle(scale: u8, first: Post, second: Post) -> u8;

    #[register(bundle, symmetric, when = letter.1 > 1)]
    fn mixed(scale: u8, letter: Letter, parcel: Box<Parcel>) -> u8 {
        assert_eq!(Rc::strong_count(&parcel.0), 3);
        scale * letter.1
    }

    #[register(bundle, symmetric)]
    fn stamp_again(scale: u8, mut letter: Letter, other: Post) -> u8 {
        letter.1 += 4;
        next_method!()
    }

    #[register(bundle, around)]
    fn add_hundred(scale: u8, letter: Letter, _other: Box<Parcel>) -> u8 {
        100 + next_method!(scale, letter, _other)
    }

    #[register(bundle)]
    fn any_two(_: u8, first: Post, second: Post) -> u8 {
        match (first, second) {
            (Post::Letter(letter), _) => letter.1,
            (_, Post::Letter(letter)) => 10 + letter.1,
            _ => 0,
        }
    }

    pub fn open(post: Post) -> u8;

    #[register(open, when = false)]
    fn never(_: Letter) -> u8 {
        0
    }

    #[register(open, when = true)]
    fn first_rival(_: Post) -> u8 {
        1
    }

    #[register(open, when = matches!(post, Post::Letter(_)))]
    fn second_rival(post: Post) -> u8 {
        2
    }

    #[register(open)]
    fn otherwise(_: Post) -> u8 {
        3
    }
}

#[test]
fn nothing_is_moved_until_a_method_is_chosen() {
    let owner = Rc::new(());
    assert!(matches!(post::sort(Post::Letter(Letter(owner.clone(), 3))), Ok(3)));
    let refused = post::sort(Post::Letter(Letter(owner.clone(), 0)));
    assert!(matches!(refused, Err(Post::Letter(Letter(_, 0)))));
    assert_eq!(Rc::strong_count(&owner), 2);
    drop(refused);
    assert_eq!(Rc::strong_count(&owner), 1);
}

#[test]
fn each_field_is_dropped_once_in_either_order_and_through_next_methods() {
    let owner = Rc::new(());
    let letter = |stamps| Post::Letter(Letter(owner.clone(), stamps));
    let parcel = || Post::Parcel { parcel: Box::new(Parcel(owner.clone())) };
    assert_eq!(post::bundle(2, letter(3), parcel()), 106);
    assert_eq!(post::bundle(2, parcel(), letter(3)), 6);
    assert_eq!(post::bundle(2, letter(1), parcel()), 105);
    assert_eq!(post::bundle(2, parcel(), letter(1)), 15);
    assert_eq!(Rc::strong_count(&owner), 1);
}

#[test]
fn a_field_is_dropped_once_after_a_panic_or_an_error() {
    let owner = Rc::new(());
    assert_eq!(panic_of(|| post::sort(Post::Letter(Letter(owner.clone(), 200)))), "too heavy");
    assert!(try_call!(post::open(Post::Letter(Letter(owner.clone(), 0)))).is_err());
    assert_eq!(Rc::strong_count(&owner), 1);
}

#[test]
fn two_variants_of_one_type_reach_the_methods_on_the_enum() {
    let owner = Rc::new(());
    assert!(matches!(post::sort(Post::Lost(owner.clone())), Err(Post::Lost(_))));
    assert!(matches!(post::sort(Post::Returned(owner.clone())), Err(Post::Returned(_))));
    assert_eq!(post::open(Post::Returned(owner)), 1);
}

#[class]
#[derive(Clone, Copy)]
enum Token<'a, T, const N: usize> {
    Shape(&'a Shape),
    Value(T),
    Pair((u8, u8)),
    Bytes([u8; N]),
}

#[singledispatch(sealed)]
impl<'a, T: Copy + Into<u32>, const N: usize> Token<'a, T, N> {
    fn weight(token: Self) -> u32 {
        match token {
            Self::Pair((first, second)) => u32::from(first + second),
            _ => 1,
        }
    }

    #[register(Self::weight, when = *shape == CIRCLE)]
    fn of_shape(shape: &'a Shape) -> u32 {
        10 * next_method!()
    }

    #[register(Self::weight)]
    fn of_value(value: T) -> u32 {
        value.into() + next_method!(Self::Pair((2, 3)))
    }

    #[register(Self::weight)]
    fn of_pair((first, _): (u8, u8)) -> u32 {
        u32::from(first) + next_method!() * next_method!()
    }
}

#[test]
fn a_generic_enum_needs_no_list() {
    let circle = CIRCLE;
    let tokens =
        [Token::Shape(&circle), Token::Value(7_u16), Token::Pair((1, 2)), Token::Bytes([0])];
    assert_eq!(tokens.map(Token::weight), [10, 12, 10, 1]);
}

#[multidispatch(sealed)]
mod beside_others {
    use super::*;

    pub struct Scale(pub u32);
    type Factor = Scale;

    pub fn absorb(_into: &mut Shape, _other: Shape, _scale: Scale) {}

    #[register(absorb)]
    fn circles(into: &mut Circle, other: Circle, scale: Factor) {
        into.0 += other.0 * scale.0;
    }

    pub async fn deliver(#[dispatch] _to: &Shape, #[dispatch] _post: Post) -> u32 {
        1
    }

    #[register(deliver)]
    async fn letter(to: &Square, _letter: Letter) -> u32 {
        to.0 + next_method!().await
    }
}

#[test]
fn a_value_under_an_alias_passes_through() {
    let mut shape = CIRCLE;
    beside_others::absorb(&mut shape, CIRCLE, beside_others::Scale(3));
    beside_others::absorb(&mut shape, SQUARE, beside_others::Scale(3));
    assert_eq!(shape, Shape::Circle(Circle(4)));
}

#[tokio::test]
async fn a_future_drops_its_field_once_whether_or_not_it_runs() {
    let owner = Rc::new(());
    let letter = || Post::Letter(Letter(owner.clone(), 0));
    assert_eq!(beside_others::deliver(&SQUARE, letter()).await, 3);
    drop(beside_others::deliver(&SQUARE, letter()));
    assert_eq!(Rc::strong_count(&owner), 1);
}

#[class]
enum Guarded {
    Text(String),
    #[expect(dead_code, reason = "`#[class]` must not hide that it is never built")]
    Unused(u8),
}

impl Drop for Guarded {
    fn drop(&mut self) {}
}

#[singledispatch(sealed)]
impl Guarded {
    fn close(_this: Self, _log: &mut String) {}

    #[register(Self::close, before)]
    fn note(text: &String, log: &mut String) {
        log.clone_from(text);
    }
}

#[test]
fn an_enum_with_drop_can_lend_its_field() {
    let mut log = String::new();
    Guarded::close(Guarded::Text("closed".into()), &mut log);
    assert_eq!(log, "closed");
}

#[test]
fn an_alias_passes_through_where_the_methods_have_only_guards() {
    #[overload_runtime::multidispatch(sealed)]
    mod limits {
        pub struct Limit(pub usize);
        type Bound = Limit;

        #[multidispatch]
        pub fn fits<T>(_value: &T, _limit: Limit) -> bool {
            false
        }

        #[register(fits, when = size_of::<T>() <= limit.0)]
        fn small<T>(_value: &T, limit: Bound) -> bool {
            true
        }
    }
    assert!(limits::fits(&1_u8, limits::Limit(1)));
    assert!(!limits::fits(&1_u16, limits::Limit(1)));
}
