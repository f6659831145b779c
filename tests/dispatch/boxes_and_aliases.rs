//! A method runs for its own class, however that is spelled and however the argument is boxed.

use overload_runtime::{class, dispatcher, next_method, register, singledispatch};
use std::any::Any;
use std::borrow::Cow;
use std::error::Error;
use std::num::{ParseFloatError, ParseIntError};
use std::rc::Rc;
use std::str::{Bytes, ParseBoolError};

#[test]
fn under_a_type_parameter_a_box_is_a_class_for_every_role_and_for_a_guard() {
    #[singledispatch]
    fn eat<T>(_value: T, _: &mut String) {}
    #[register(eat, before)]
    fn first(_: Box<char>, log: &mut String) {
        log.push('b');
    }
    #[register(eat, when = letter.is_lowercase())]
    fn small(letter: Box<char>, log: &mut String) {
        log.push(*letter);
    }
    #[register(eat, after)]
    fn last(letter: Box<char>, log: &mut String) {
        log.extend(letter.to_uppercase());
    }

    let mut log = String::new();
    eat('x', &mut log);
    eat(Box::new('y'), &mut log);
    eat(Box::new('Z'), &mut log);
    assert_eq!(log, "byYbZ");
}

#[test]
fn an_error_type_behind_an_alias_of_a_pointer() {
    type Owned = Box<ParseIntError>;
    type Shared = Rc<ParseFloatError>;
    type Lent<'a> = &'a ParseBoolError;

    #[singledispatch]
    fn owned(_: Box<dyn Error>) -> bool;
    #[register(owned)]
    fn of_integer(_: Owned) -> bool {
        true
    }
    #[singledispatch]
    fn shared(_: Rc<dyn Error>) -> bool;
    #[register(shared)]
    fn of_float(_: Shared) -> bool {
        true
    }
    #[singledispatch]
    fn lent(_: &(dyn Error + 'static)) -> bool;
    #[register(lent)]
    fn of_bool(_: Lent<'_>) -> bool {
        true
    }

    assert!(owned(Box::new("x".parse::<u8>().unwrap_err())));
    assert!(shared(Rc::new("x".parse::<f32>().unwrap_err())));
    assert!(lent(&"x".parse::<bool>().unwrap_err()));
}

#[test]
fn a_box_of_a_class_trait_is_opened_if_a_plain_supertrait_gives_it_any() {
    trait Part: Any {}
    #[class]
    trait Wheel: Part {}
    #[class]
    trait Sticker {}
    impl Part for String {}
    impl Part for u8 {}
    #[class]
    impl Wheel for String {}
    #[class(skip)]
    impl Wheel for u8 {}
    #[class]
    impl Sticker for String {}

    #[singledispatch]
    fn name(_: Box<dyn Any>) -> String {
        "a box".into()
    }
    #[register(name)]
    fn of_text(text: String) -> String {
        text
    }

    let known: Box<dyn Wheel + Send> = Box::new(String::from("front"));
    assert!(dispatcher!(name).explain(&[&known]).to_string().starts_with("`name(String)`"));
    assert_eq!(name(Box::new(known)), "front");
    let skipped: Box<dyn Wheel + Send> = Box::new(0_u8);
    let without_any: Box<dyn Sticker> = Box::new(String::new());
    assert_eq!([name(Box::new(skipped)), name(Box::new(without_any))], ["a box"; 2]);
}

#[allow(unknown_lints, mismatched_lifetime_syntaxes)]
#[test]
fn a_new_text_goes_on_whether_or_not_the_result_hides_a_lifetime() {
    #[singledispatch]
    fn bytes(_: &dyn Any) -> Bytes;
    #[register(bytes)]
    fn all(text: &str) -> Bytes {
        text.bytes()
    }
    #[register(bytes, when = text.ends_with('\n'))]
    fn of_line(text: &str) -> Bytes {
        next_method!(text.trim_end())
    }
    assert_eq!(bytes(&"ab\n").len(), 2);

    #[singledispatch]
    fn owned(value: &dyn Any) -> Cow<'static, str> {
        value.downcast_ref::<String>().cloned().unwrap_or_default().into()
    }
    #[register(owned)]
    fn trimmed(text: &str) -> Cow<'static, str> {
        next_method!(text.trim())
    }
    assert_eq!(owned(&" a "), "a");
}
