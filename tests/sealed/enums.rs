//! Choosing by variants.

use crate::shapes::*;
use overload_runtime::{
    DispatchErrorKind, class, multidispatch, register, singledispatch, try_call,
};
use std::cell::RefCell;

#[multidispatch(sealed)]
mod pairs {
    use super::*;

    /// Nothing is marked: the methods show which parameters are dispatched.
    #[multidispatch]
    pub fn meet(a: &Shape, label: &String, b: &Shape) -> String;

    #[register(meet)]
    fn any(_: &Shape, label: &String, _: &Shape) -> String {
        label.clone()
    }

    #[register(meet, symmetric)]
    pub fn mixed(a: &Circle, _: &String, b: &Square) -> String {
        format!("{} {}", a.0, b.0)
    }

    #[register(meet, symmetric)]
    fn point(_: &Point, _: &String, other: &Shape) -> String {
        format!("point, {other:?}")
    }
}

#[test]
fn a_symmetric_method_gets_its_arguments_in_its_own_order() {
    let meet = |a, b| pairs::meet(a, &"any".into(), b);
    assert_eq!([meet(&CIRCLE, &SQUARE), meet(&SQUARE, &CIRCLE)], ["1 2"; 2]);
    assert_eq!([meet(&POINT, &Shape::Empty), meet(&Shape::Empty, &POINT)], ["point, Empty"; 2]);
    assert_eq!([meet(&POINT, &POINT), meet(&CIRCLE, &CIRCLE)], ["point, Point(Point)", "any"]);
    assert_eq!(pairs::mixed(&Circle(3), &String::new(), &Square(4)), "3 4");
}

#[multidispatch(sealed)]
mod aliases {
    use super::*;

    type Disc = Circle;
    const HIGH: i32 = 5;

    pub fn meet(_a: &Shape, _b: &Shape) -> u8 {
        0
    }

    #[register(meet)]
    fn circles(_: &Circle, _: &Disc) -> u8 {
        1
    }

    #[register(meet)]
    fn disc_and_square(_: &Disc, _: &crate::shapes::Square) -> u8 {
        2
    }

    #[register(meet, precedence = HIGH)]
    fn preferred(_: &Circle, _: &Square) -> u8 {
        3
    }

    #[register(meet)]
    fn disc_and_any(_: &Disc, _: &super::Shape) -> u8 {
        4
    }
}

#[test]
fn classes_are_types_however_they_are_written() {
    assert_eq!(ALL.map(|other| aliases::meet(&CIRCLE, &other)), [1, 3, 4, 4]);
    assert_eq!(aliases::meet(&SQUARE, &CIRCLE), 0);
}

#[singledispatch(sealed)]
mod changing {
    use super::*;

    #[singledispatch]
    pub fn size(shape: &mut Shape) -> Option<&mut u32>;

    #[register(size)]
    fn radius(Circle(radius): &mut Circle) -> Option<&mut u32> {
        Some(radius)
    }

    #[register(size)]
    fn of_point(_: &Point) -> Option<&mut u32> {
        None
    }

    #[register(size)]
    fn reset(shape: &mut Shape) -> Option<&mut u32> {
        *shape = CIRCLE;
        size(shape)
    }
}

#[test]
fn a_payload_can_be_changed_and_lent() {
    let mut shapes = ALL;
    shapes.iter_mut().filter_map(changing::size).for_each(|size| *size += 6);
    let grown = || Shape::Circle(Circle(7));
    assert_eq!(shapes, [grown(), grown(), POINT, grown()]);
}

#[singledispatch(sealed)]
mod guarded {
    use super::*;

    thread_local!(pub static ASKED: RefCell<String> = const { RefCell::new(String::new()) });

    fn ask(guard: char, answer: bool) -> bool {
        ASKED.with_borrow_mut(|asked| asked.push(guard));
        answer
    }

    #[singledispatch]
    pub fn kind(_shape: &Shape, _name: String) -> &'static str {
        "shape"
    }

    #[register(kind, when = ask('n', name == "named"))]
    fn named(_: &Shape, name: String) -> &'static str {
        "named"
    }

    #[register(kind, when = ask('e', circle.0.is_multiple_of(2)))]
    fn even(circle: &Circle, _: String) -> &'static str {
        "even"
    }

    #[register(kind, when = ask('l', *radius > 100))]
    fn large(Circle(radius): &Circle, _: String) -> &'static str {
        "large"
    }

    #[register(kind, when = ask('z', circle.0 == 0), precedence = 1)]
    fn zero(circle: &Circle, _: String) -> &'static str {
        "zero"
    }
}

#[test]
fn guards_are_asked_once_and_only_while_they_matter() {
    let kind = |shape, name: &str| (guarded::kind(&shape, name.into()), guarded::ASKED.take());
    let circle = |radius| Shape::Circle(Circle(radius));
    assert_eq!(kind(circle(0), ""), ("zero", "z".into()));
    assert_eq!(kind(circle(2), ""), ("even", "zel".into()));
    assert_eq!(kind(circle(3), "named"), ("named", "zeln".into()));
    assert_eq!(kind(SQUARE, ""), ("shape", "n".into()));
}

#[test]
fn two_true_guards_tie() {
    let both = Shape::Circle(Circle(102));
    let error = try_call!(guarded::kind(&both, String::new())).unwrap_err();
    assert_eq!(error.kind(), DispatchErrorKind::Ambiguous);
    let message = panic_of(|| guarded::kind(&both, String::new()));
    assert_eq!(message, error.to_string());
    assert!(message.starts_with("the call `kind(Shape::Circle)` is ambiguous\n  even(Circle)"));
    assert!(message.contains("large(Circle)"));
}

#[class]
pub enum Token<'a> {
    Word(&'a str),
    Number { value: i64 },
    Quoted(Box<Self>),
}

#[class(skip)]
pub enum Many<T> {
    One(T),
    Several(Vec<T>),
}

#[singledispatch(sealed)]
mod unusual {
    use super::*;
    use overload_runtime::next_method;

    #[singledispatch]
    pub fn text<'a>(_token: &Token<'a>) -> &'a str {
        "other"
    }

    #[register(text)]
    fn word<'a>(word: &&'a str) -> &'a str {
        if word.is_empty() { next_method!() } else { word }
    }

    #[register(text)]
    fn quoted<'a>(inner: &Box<Token<'a>>) -> &'a str {
        text(inner)
    }

    pub fn count<T>(many: &Many<T>) -> usize;

    #[register(count)]
    fn one<T>(_: &T) -> usize {
        1
    }

    #[register(count)]
    fn several<T>(items: &Vec<T>) -> usize {
        items.len()
    }
}

#[test]
fn an_enum_may_borrow_and_be_generic() {
    let owned = String::from("word");
    let text = unusual::text(&Token::Quoted(Box::new(Token::Word(&owned))));
    let others = [Token::Number { value: 1 }, Token::Word("")].map(|token| unusual::text(&token));
    assert_eq!((text, others), ("word", ["other"; 2]));
    assert_eq!([Many::One(&owned), Many::Several(vec![])].map(|it| unusual::count(&it)), [1, 0]);
}
