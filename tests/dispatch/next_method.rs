//! `next_method!()`.

use crate::panic_message;
use overload_runtime::{class, is_a, multidispatch, next_method, register, singledispatch};
use std::any::Any;
use std::fmt::Display;

#[class]
trait Shape: Any {
    fn name(&self) -> &'static str;
}

struct Square(u32);

#[class]
struct Tile(#[allow(dead_code)] [u64; 3], #[base] Square);

#[class]
impl Shape for Square {
    fn name(&self) -> &'static str {
        "square"
    }
}

#[class]
impl Shape for Tile {
    fn name(&self) -> &'static str {
        "tile"
    }
}

#[singledispatch]
fn grow(shape: &mut dyn Shape, by: u32, trail: &mut Vec<String>) {
    trail.push(format!("{} by {by}", shape.name()));
}

#[register(grow)]
fn grow_tile(tile: &mut Tile, mut by: u32, trail: &mut Vec<String>) {
    by *= 2;
    next_method!();
    next_method!();
    trail.push(format!("side {}", tile.1.0));
}

#[register(grow)]
fn grow_square(square: &mut Square, by: u32, trail: &mut Vec<String>) {
    square.0 += by;
    let by = "shadowed";
    next_method!();
    trail.push(by.into());
}

#[test]
fn it_upcasts_the_present_values_of_the_parameters() {
    let expected = ["square by 2", "shadowed", "square by 2", "shadowed", "side 5"];
    let mut trail = Vec::new();
    grow(&mut Tile([0; 3], Square(1)), 1, &mut trail);
    assert_eq!(trail, expected);

    trail.clear();
    grow_tile(&mut Tile([0; 3], Square(1)), 1, &mut trail);
    assert_eq!(trail, expected, "a direct call goes on in the same way");
}

struct Celsius(i8);

impl Display for Celsius {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{}C", self.0)
    }
}

is_a!(Celsius: Display);

#[singledispatch]
fn show(value: &dyn Any) -> String {
    match value
        .downcast_ref::<Tile>()
        .map(|_| "tile")
        .or(value.downcast_ref::<String>().map(String::as_str))
    {
        Some(text) => format!("<{text}>"),
        None if value.is::<Celsius>() => "<celsius>".into(),
        None => format!("<{:?}>", value.downcast_ref::<u8>()),
    }
}

#[register(show)]
fn show_text(_: &str) -> String {
    format!("text {}", next_method!())
}

#[register(show)]
fn show_display(value: &dyn Display) -> String {
    format!("{value} {}", next_method!())
}

#[register(show)]
fn show_byte(mut byte: &u8) -> String {
    if *byte == 0 {
        byte = &99;
    }
    next_method!()
}

#[register(show, T = [u16, u32])]
fn show_listed<T: Display>(value: &T) -> String {
    format!("listed {value} {}", next_method!())
}

#[test]
fn a_str_or_a_foreign_trait_object_goes_on_as_the_argument_it_came_from() {
    assert_eq!(show(&String::from("a")), "text <a>");
    assert_eq!(show(&Celsius(3)), "3C <celsius>");
}

#[test]
fn a_dispatched_parameter_can_be_replaced() {
    assert_eq!([show(&1_u8), show(&0_u8)], ["<Some(1)>", "<Some(99)>"]);
}

#[test]
fn a_listed_method_goes_on_for_any_type() {
    assert_eq!(show(&1_u16), "listed 1 <None>");
    assert_eq!(show_listed(&Celsius(1)), "listed 1C 1C <celsius>");
}

#[test]
fn a_bare_str_cannot_become_any() {
    let message = panic_message(|| show_text("direct"));
    assert!(message.contains("has only a str, which is not known to be a dyn Any"), "{message}");
}

#[multidispatch]
fn label(text: &dyn Any, value: &dyn Any) -> String;

#[register(label)]
fn label_any(text: &str, _: &dyn Any) -> String {
    text.into()
}

#[register(label)]
fn label_byte(mut text: &str, &skip: &u8) -> String {
    text = &text[skip.into()..];
    next_method!()
}

#[test]
fn a_changed_str_goes_on_as_a_str() {
    assert_eq!(label(&"abc", &1_u8), "bc");
    assert_eq!(label_byte("abc", &2), "c");
}

#[singledispatch]
fn into_text(value: Box<dyn Any>) -> String {
    format!("{:?}", value.downcast::<Box<str>>().ok())
}

#[register(into_text)]
fn string_into_text(mut text: String) -> String {
    text.push('1');
    next_method!()
}

#[register(into_text)]
fn str_into_text(mut text: Box<str>) -> String {
    text.make_ascii_uppercase();
    next_method!()
}

#[register(into_text)]
fn square_into_text(_: Box<Square>) -> String {
    next_method!()
}

#[register(into_text)]
fn shape_into_text(shape: Box<dyn Shape>) -> String {
    format!("{} {}", shape.name(), next_method!())
}

#[test]
fn an_owned_argument_is_handed_on() {
    assert_eq!(into_text(Box::new(String::from("a"))), r#"Some("A1")"#);
    assert_eq!(into_text(Box::new(Square(1))), "square None");
}

trait Plain: Any {}
impl Plain for u8 {}
impl Plain for u16 {}

#[singledispatch]
fn depth(_: &dyn Plain) -> u8 {
    0
}

#[register(depth)]
fn depth_of_byte(byte: &u8) -> u8 {
    1 + if *byte == 0 { next_method!() } else { depth(&(byte - 1)) + next_method!() }
}

#[test]
fn it_works_across_recursion_and_without_class() {
    assert_eq!(depth(&3_u8), 4);
    assert_eq!(depth_of_byte(&0), 1);
}

#[singledispatch]
fn last(value: &dyn Any);

#[register(last)]
fn last_byte(_: &u8) {
    next_method!();
}

#[test]
fn it_panics_when_no_method_is_left() {
    let message = panic_message(|| last(&0_u8));
    assert!(message.starts_with("`next_method!()` fails in last_byte(u8)"), "{message}");
}

#[test]
fn a_new_text_goes_on_as_a_string_and_the_old_one_as_it_came() {
    #[singledispatch]
    fn kind(value: &dyn Any, label: &str) -> String {
        format!("{label} {:?}", value.downcast_ref::<String>())
    }
    #[register(kind)]
    fn trimmed(text: &str, label: &str) -> String {
        next_method!(text.trim(), &label.to_uppercase())
    }
    assert_eq!([kind(&" a", "new"), kind(&"a", "old")], ["NEW Some(\"a\")", "OLD None"]);
}
