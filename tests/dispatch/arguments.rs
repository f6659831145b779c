//! How arguments reach a method: shared, unique, owned, boxed, and passed through.

use overload_runtime::{
    DispatchErrorKind, class, multidispatch, register, singledispatch, try_call,
};
use std::any::Any;
use std::borrow::Cow;
use std::fmt::Write;
use std::rc::Rc;

#[singledispatch]
fn name(value: &dyn Any) -> &str {
    if value.is::<char>() { "char" } else { "other" }
}

#[register(name)]
fn name_text(text: &str) -> &str {
    text
}

#[register(name)]
fn name_floats(_: &Vec<f64>) -> &'static str {
    "floats"
}

#[class]
trait Pet: Any {}

#[class]
impl Pet for String {}

#[test]
fn every_string_type_is_a_str() {
    let (boxed, cow): (Box<str>, Cow<'static, str>) = ("c".into(), "d".into());
    let texts: [&dyn Any; 4] = [&"a", &String::from("b"), &boxed, &cow];
    assert_eq!(texts.map(name), ["a", "b", "c", "d"]);
}

#[test]
fn an_empty_vector_dispatches_by_its_type() {
    assert_eq!(name(&Vec::<f64>::new()), "floats");
    assert_eq!(name(&Vec::<f32>::new()), "other");
}

#[test]
fn a_borrowed_box_dispatches_on_its_contents() {
    let plain: Box<dyn Any> = Box::new("plain");
    let sendable: Box<dyn Any + Send + Sync> = Box::new("sendable");
    let nested: Box<dyn Any> = Box::new(Box::new('c') as Box<dyn Any + Send>);
    let pet: Box<dyn Pet> = Box::new(String::from("pet"));
    let sent: Box<dyn Pet + Send> = Box::new(String::from("sent"));
    let shared: Box<dyn Pet + Sync + Send> = Box::new(String::from("shared"));
    for _cold_then_cached in 0..2 {
        assert_eq!(name(&plain), "plain");
        assert_eq!(name(&sendable), "sendable");
        assert_eq!(name(&nested), "char", "the fallback gets the contents too");
        assert_eq!([name(&pet), name(&sent), name(&shared)], ["pet", "sent", "shared"]);
    }
    assert_eq!(name(&Box::new("concrete")), "other", "only a box of a trait object is opened");
}

#[singledispatch]
fn bump(value: &mut dyn Any) -> Option<&mut u8>;

#[register(bump)]
fn bump_pair((first, second): &mut (u8, u8)) -> Option<&mut u8> {
    *first += 1;
    Some(second)
}

#[register(bump)]
fn look_only(_: &u8) -> Option<&'static mut u8> {
    None
}

#[test]
fn a_unique_argument_can_be_changed_and_borrowed_from() {
    let mut boxed: Box<dyn Any> = Box::new((1_u8, 1_u8));
    *bump(&mut *boxed).unwrap() += 10;
    *bump(&mut boxed).unwrap() += 10;
    assert_eq!(boxed.downcast_ref(), Some(&(3_u8, 21_u8)));
    assert_eq!(bump(&mut 1_u8), None);
}

#[singledispatch]
fn consume(value: Box<dyn Any>) -> String;

#[register(consume)]
fn consume_text(text: Box<str>) -> String {
    text.into()
}

#[register(consume)]
fn consume_boxed(counter: Box<Rc<u8>>) -> String {
    format!("{} owners", Rc::strong_count(&counter))
}

#[register(consume)]
fn consume_unit((): ()) -> String {
    "unit".into()
}

#[test]
fn an_owned_argument_is_moved_and_dropped_once() {
    let counter = Rc::new(0_u8);
    assert_eq!(consume(Box::new(Rc::clone(&counter))), "2 owners");
    assert_eq!(consume(Box::new(Box::new(Rc::clone(&counter)) as Box<dyn Any>)), "2 owners");
    assert_eq!(Rc::strong_count(&counter), 1);
    assert_eq!(consume(Box::new(())), "unit");
    assert_eq!(consume(Box::new("static")), "static");
    assert_eq!(consume(Box::new(String::from("owned"))), "owned");
}

#[test]
fn an_owned_argument_is_dropped_when_the_call_fails() {
    let counter = Rc::new('x');
    let nested: Box<dyn Any> = Box::new(Rc::clone(&counter));
    let error = try_call!(consume(Box::new(nested))).unwrap_err();
    assert_eq!(error.kind(), DispatchErrorKind::NoMatch);
    assert_eq!(Rc::strong_count(&counter), 1);
}

#[multidispatch]
fn pour(
    litres: u8,
    #[dispatch] from: Box<dyn Any>,
    log: &mut dyn Write,
    #[dispatch] into: &mut dyn Any,
    #[dispatch] through: &dyn Any,
);

#[register(pour)]
fn pour_bytes(litres: u8, from: Vec<u8>, log: &mut dyn Write, into: &mut Vec<u8>, through: &str) {
    into.extend(from);
    write!(log, "{litres} through {through}").unwrap();
}

#[test]
fn the_three_modes_mix_with_plain_parameters() {
    let (mut log, mut into) = (String::new(), vec![1_u8]);
    pour(5, Box::new(vec![2_u8]), &mut log, &mut into, &"a funnel");
    assert_eq!((log.as_str(), into), ("5 through a funnel", vec![1, 2]));
}

macro_rules! twelve {
    ($($name:ident)*) => {
        #[multidispatch]
        #[allow(clippy::too_many_arguments, clippy::many_single_char_names)]
        fn sum($($name: &dyn Any),*) -> u8;

        #[register(sum)]
        #[allow(clippy::too_many_arguments, clippy::many_single_char_names)]
        fn sum_bytes($($name: &u8),*) -> u8 {
            0 $(+ $name)*
        }
    };
}
twelve!(a b c d e f g h i j k l);

#[test]
fn twelve_arguments_are_dispatched() {
    let x = &1_u8;
    assert_eq!(sum(x, x, x, x, x, x, x, x, x, x, x, x), 12);
    assert!(try_call!(sum(x, x, x, x, x, x, x, x, x, x, x, &1_u16)).is_err());
}
