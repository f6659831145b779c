//! `#[dispatch]` on `self`.

use crate::{kind_of, without_places};
use overload_runtime::DispatchErrorKind::NoMatch;
use overload_runtime::{
    Call, Shortcut, add_method, call, class, decorator, dispatcher, multidispatch, next_method,
    register, shortcut_call, singledispatch, try_call, wraps,
};
use std::any::Any;
use std::fmt::Debug;
use std::rc::Rc;

trait Shape: Any + Debug + Send + Sync {}

#[derive(Debug)]
struct Circle(u32);
#[derive(Debug)]
struct Square(u32);
#[derive(Debug)]
struct Label(String);

impl Shape for Circle {}
impl Shape for Square {}
impl Shape for Label {}

#[multidispatch]
impl dyn Shape {
    #[multidispatch(swap(gap = -gap))]
    fn hits(#[dispatch] &self, #[dispatch] other: &dyn Shape, #[default(0)] gap: i32) -> String {
        format!("{self:?} misses {other:?} by {gap}")
    }

    #[register(Self::hits)]
    fn circles(a: &Circle, b: &Circle, gap: i32) -> String {
        format!("{} {} {gap}", a.0, b.0)
    }

    #[singledispatch]
    fn name(#[dispatch] &self, prefix: &str) -> &str;

    #[singledispatch]
    fn grow(#[dispatch] &mut self, by: u32);

    #[singledispatch]
    fn into_size(#[dispatch] self: Box<Self>) -> u32;

    #[singledispatch]
    fn owners(#[dispatch] self: Rc<Self>) -> usize {
        Rc::strong_count(&self)
    }

    #[singledispatch]
    async fn size(#[dispatch] &self) -> u32 {
        0
    }
}

#[register(<dyn Shape>::hits, symmetric, when = gap > 0)]
fn circle_and_square(circle: &Circle, square: &Square, gap: i32) -> String {
    format!("{} {} {gap}", circle.0, square.0)
}

#[register(<dyn Shape>::hits)]
fn labels(a: &Label, b: &Label, gap: i32) -> String {
    next_method!(&Label(a.0.to_uppercase()), b, gap)
}

#[test]
fn a_trait_object_dispatches_on_itself_and_others_add_methods() {
    let circle: &dyn Shape = &Circle(1);
    let square: Box<dyn Shape> = Box::new(Square(2));
    assert_eq!(circle.hits(circle), "1 1 0");
    assert_eq!(call!(circle.hits(&*square, 3)), "1 2 3");
    assert_eq!(call!(square.hits(circle, gap = -3)), "1 2 3");
    assert_eq!(<dyn Shape>::hits(&*square, circle), "Square(2) misses Circle(1) by 0");
    let label: &dyn Shape = &Label("a".into());
    assert_eq!(label.hits(label), r#"Label("A") misses Label("a") by 0"#);
    assert_eq!(dispatcher!(<dyn Shape>::hits).audit(), []);
}

#[test]
fn the_result_borrows_from_self_and_errors_name_it() {
    #[register(<dyn Shape>::name)]
    fn of_label<'a>(label: &'a Label, prefix: &str) -> &'a str {
        label.0.trim_start_matches(prefix)
    }
    let label: &dyn Shape = &Label("the end".into());
    let name = label.name(&String::from("the "));
    assert_eq!(name, "end");
    assert_eq!(try_call!(label.name(prefix = "the")), Ok(" end"));
    assert_eq!(shortcut_call!(&mut Shortcut::new(), label.name("")), "the end");

    let circle: &dyn Shape = &Circle(1);
    let error = without_places(&try_call!(circle.name("")).unwrap_err());
    assert!(error.contains("argument 1 (`self`): expected Label, found Circle"), "{error}");
}

#[tokio::test]
async fn self_may_be_unique_owned_counted_or_awaited() {
    add_method!(<dyn Shape>::grow, |square: &mut Square, by: u32| square.0 += by);
    add_method!(<dyn Shape>::into_size, |square: Square| square.0);
    #[register(<dyn Shape>::size)]
    async fn of_square(square: &Square) -> u32 {
        square.0
    }
    let mut square: Box<dyn Shape> = Box::new(Square(2));
    square.grow(3);
    assert_eq!(square.size().await, 5);
    assert_eq!(square.into_size(), 5);
    let circle: Rc<dyn Shape> = Rc::new(Circle(1));
    assert_eq!(Rc::clone(&circle).owners(), 2);
}

#[test]
fn the_attribute_on_the_function_alone_is_enough() {
    trait Solid: Any + Send {}
    impl Solid for u8 {}
    impl Solid for char {}
    impl dyn Solid {
        #[multidispatch]
        fn meets(#[dispatch] &self, #[dispatch] other: &dyn Solid) -> u8;
    }
    #[register(<dyn Solid>::meets, symmetric)]
    fn byte_and_letter(byte: &u8, _: &char) -> u8 {
        *byte
    }
    let letter: &dyn Solid = &'x';
    assert_eq!(letter.meets(&7_u8), 7);
    assert_eq!(kind_of(try_call!(letter.meets(letter))), NoMatch);
}

#[class]
#[derive(Debug, PartialEq)]
enum Value {
    Number(i32),
    Text(String),
    Null,
}

#[decorator]
fn tagged<S, A>(call: Call<S, A, String>, tag: bool) -> String {
    format!("{tag} {}", call.proceed())
}

#[singledispatch]
impl Value {
    #[wraps(tagged(matches!(self, Self::Null)))]
    #[singledispatch]
    fn show(#[dispatch] &self) -> String {
        format!("{self:?}")
    }

    #[register(Self::show)]
    fn show_number(number: &i32) -> String {
        format!("{number} or {}", next_method!())
    }

    #[singledispatch]
    fn clear(#[dispatch] &mut self) {
        *self = Self::Null;
    }
}

#[test]
fn an_enum_dispatches_on_itself() {
    #[register(Value::clear)]
    fn clear_text(text: &mut String) {
        text.clear();
    }
    assert_eq!(
        [Value::Number(1).show(), Value::Null.show()],
        ["false 1 or Number(1)", "true Null"]
    );
    assert_eq!(try_call!(Value::Null.show()).unwrap(), "true Null");
    let mut values = [Value::Number(1), Value::Text("a".into())];
    values.iter_mut().for_each(Value::clear);
    assert_eq!(values, [Value::Null, Value::Text(String::new())]);
}

trait Length {
    fn part(&self, unit: &str) -> &str;
}
#[singledispatch]
impl Length for Value {
    #[singledispatch]
    fn part(#[dispatch] &self, _unit: &str) -> &str {
        "none"
    }
}

#[test]
fn a_method_of_a_trait_dispatches_on_self() {
    #[register(Value::part)]
    fn of_text<'a>(text: &'a String, unit: &str) -> &'a str {
        text.trim_end_matches(unit)
    }
    assert_eq!([Value::Text("3m".into()).part("m"), Value::Null.part("m")], ["3", "none"]);
}
