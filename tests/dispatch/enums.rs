//! `#[class]` enums as the parameters of open dispatchers.

use crate::{kind_of, panic_message};
use overload_runtime::DispatchErrorKind::NoMatch;
use overload_runtime::{
    add_method, class, dispatcher, multidispatch, next_method, register, singledispatch, try_call,
};
use std::any::Any;

#[class]
trait Measured: Any {
    fn size(&self) -> usize;
}

#[class]
impl Measured for Vec<Value> {
    fn size(&self) -> usize {
        self.len()
    }
}

#[class]
#[derive(Debug, PartialEq)]
enum Value {
    Null,
    Number(i64),
    Text { text: String },
    List(Vec<Value>),
    Pair(i64, i64),
}

fn text(text: &str) -> Value {
    Value::Text { text: text.into() }
}

#[singledispatch]
fn show(value: &Value) -> String {
    format!("{value:?}")
}
#[register(show, when = *n >= 0)]
fn show_number(n: &i64) -> String {
    n.to_string()
}
#[register(show)]
fn show_text(text: &str) -> String {
    if text.is_empty() { next_method!() } else { text.into() }
}
#[register(show)]
fn show_measured(items: &dyn Measured) -> String {
    format!("{} in {}", items.size(), next_method!())
}

#[test]
fn a_variant_reaches_the_methods_of_its_field_and_of_what_that_is_under() {
    assert_eq!([show(&Value::Number(1)), show(&text("a"))], ["1", "a"]);
    assert_eq!(show(&Value::List(vec![Value::Null])), "1 in List([Null])");
}

#[test]
fn other_variants_false_guards_and_next_method_reach_the_enum() {
    assert_eq!([show(&Value::Null), show(&Value::Pair(1, 2))], ["Null", "Pair(1, 2)"]);
    assert_eq!([show(&Value::Number(-1)), show(&text(""))], ["Number(-1)", r#"Text { text: "" }"#]);
}

#[test]
fn a_changed_field_goes_on_to_a_method_on_the_field() {
    #[singledispatch]
    fn clamp(_: &Value) -> i64;
    add_method!(clamp, |n: &i64| *n);
    add_method!(clamp, when = *n > 9, |n: &i64| next_method!(&9));
    assert_eq!([clamp(&Value::Number(3)), clamp(&Value::Number(30))], [3, 9]);
}

#[test]
fn two_enums_are_dispatched_beside_plain_parameters() {
    struct Style(&'static str);
    #[multidispatch]
    fn times(#[dispatch] _: &Value, #[dispatch] _: &Value, _: &Style) -> Option<Value> {
        None
    }
    #[register(times, symmetric)]
    fn repeat(word: &String, count: &i64, style: &Style) -> Option<Value> {
        Some(text(&vec![&word[..]; usize::try_from(*count).ok()?].join(style.0)))
    }
    #[register(times, symmetric, when = matches!(a, Value::Null))]
    fn null(a: &Value, _: &Value, _: &Style) -> Option<Value> {
        Some(Value::Null)
    }
    let style = &Style("-");
    assert_eq!(times(&Value::Number(2), &text("a"), style), Some(text("a-a")));
    assert_eq!(times(&text("a"), &Value::Null, style), Some(Value::Null));
    assert_eq!(times(&text("a"), &text("a"), style), None);
}

#[test]
fn a_unique_enum_lends_its_field_or_itself() {
    #[singledispatch]
    fn bump(value: &mut Value, _: &mut Vec<i64>) {
        *value = Value::Number(0);
    }
    #[register(bump, when = *n < 2)]
    fn bump_number(n: &mut i64, _: &mut Vec<i64>) {
        *n += 1;
    }
    #[register(bump, before)]
    fn note(n: &i64, log: &mut Vec<i64>) {
        log.push(*n);
    }
    let (mut value, mut log) = (Value::Null, Vec::new());
    (0..5).for_each(|_| bump(&mut value, &mut log));
    assert_eq!((value, log), (Value::Number(1), vec![0, 1, 2, 0]));
}

#[test]
fn a_unique_field_cannot_go_on_to_a_method_that_could_replace_it() {
    #[singledispatch]
    fn lower(value: &mut Value) {
        *value = Value::Null;
    }
    #[register(lower)]
    fn lower_number(n: &mut i64) {
        if *n > 0 { *n -= 1 } else { next_method!() }
    }
    let mut value = Value::Number(1);
    lower(&mut value);
    assert!(panic_message(|| lower(&mut value)).contains("when = "));
    assert_eq!(value, Value::Number(0));
}

#[test]
fn an_after_method_is_skipped_once_its_variant_is_gone() {
    #[singledispatch]
    fn clear(value: &mut Value) {
        *value = Value::Null;
    }
    add_method!(clear, after, |n: &mut i64| *n += 1);
    let mut value = Value::Number(1);
    clear(&mut value);
    assert_eq!(value, Value::Null);

    add_method!(clear, after, |value: &mut Value| *value = text(&show(value)));
    value = Value::Number(1);
    clear(&mut value);
    assert_eq!(value, text("Null"));
}

#[test]
fn an_around_method_may_change_the_variant() {
    #[singledispatch]
    fn length(_: &mut Value) -> usize {
        0
    }
    #[register(length, around)]
    fn spell(value: &mut Value) -> usize {
        *value = text(&show(value));
        next_method!()
    }
    add_method!(length, |text: &str| text.len());
    assert_eq!(length(&mut Value::Number(123)), 3);
}

#[test]
fn gaps_are_found_by_an_audit_and_named() {
    #[singledispatch]
    fn count(_: &Value) -> usize;
    add_method!(count, |items: &dyn Measured| items.size());
    add_method!(count, |_: &i64| 1);
    let findings = dispatcher!(count).audit();
    assert_eq!(findings.len(), 2, "{findings:?}");
    assert_eq!(kind_of(try_call!(count(&Value::Null))), NoMatch);
    assert!(panic_message(|| count(&text(""))).starts_with("no method of `count` takes (String)"));

    let explanation = dispatcher!(show).explain(&[&text("a")]);
    assert_eq!(explanation.outcome().unwrap().name(), "show_text");
    add_method!(count, |_: &Value| 0);
    assert_eq!(dispatcher!(count).audit(), []);
}

#[test]
fn behind_dyn_any_an_enum_is_just_its_type() {
    #[singledispatch]
    fn name(_: &dyn Any) -> &'static str {
        "other"
    }
    add_method!(name, |_: &i64| "number");
    add_method!(name, |_: &Value| "value");
    assert_eq!([name(&Value::Number(1)), name(&1_i64)], ["value", "number"]);
}

#[class]
enum Tree {
    Leaf(u8),
    Branch(Box<[Tree; 2]>),
}

#[singledispatch]
impl Tree {
    #[singledispatch]
    async fn first(tree: &Self) -> &u8;

    #[register(Self::first)]
    async fn of_leaf(leaf: &u8) -> &u8 {
        leaf
    }

    #[register(Self::first)]
    async fn of_branch(halves: &Box<[Self; 2]>) -> &u8 {
        Self::first(&halves[0]).await
    }
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn a_future_borrows_from_a_variant_and_is_send() {
    let tree = Tree::Branch(Box::new([Tree::Leaf(1), Tree::Leaf(2)]));
    assert_eq!(tokio::spawn(async move { *Tree::first(&tree).await }).await.unwrap(), 1);
}

#[test]
fn an_instance_of_a_generic_enum_is_dispatched() {
    #[class(T = [u8])]
    enum Either<T> {
        One(T),
        Many(Vec<T>),
    }
    #[singledispatch]
    fn count(_: &Either<u8>) -> usize {
        1
    }
    add_method!(count, |items: &Vec<u8>| items.len());
    assert_eq!([count(&Either::One(7)), count(&Either::Many(vec![7, 7]))], [1, 2]);
}

#[test]
fn two_variants_of_one_type_reach_the_methods_on_the_enum_until_a_method_names_the_type() {
    #[class]
    enum Reply<T> {
        Value(T),
        Warning(String),
        Error(String),
    }
    #[singledispatch]
    fn show(reply: &Reply<u8>) -> String;
    #[register(show)]
    fn value(value: &u8) -> String {
        value.to_string()
    }
    #[register(show)]
    fn other(reply: &Reply<u8>) -> String {
        if let Reply::Warning(text) = reply { text.clone() } else { "failed".into() }
    }
    // A `String` would be under this class.
    #[register(show)]
    fn text(text: &str) -> String {
        text.to_uppercase()
    }

    let replies = [Reply::Value(1), Reply::Warning("low".into()), Reply::Error("off".into())];
    assert_eq!(replies.each_ref().map(show), ["1", "low", "failed"]);

    add_method!(show, |text: &String| -> String { text.clone() });
    let message = panic_message(|| show(&replies[1]));
    assert!(message.contains("two of them hold a") && message.contains("String"), "{message}");
}
