//! Dispatchers that go by a type parameter.

use crate::{kind_of, panic_message};
use overload_runtime::DispatchErrorKind::NoMatch;
use overload_runtime::{
    Shortcut, add_method, call, class, dispatcher, is_a, multidispatch, next_method, register,
    shortcut_call, singledispatch, try_call,
};
use std::any::{Any, type_name};
use std::fmt::{Debug, Display};
use std::rc::Rc;

#[singledispatch]
fn show<T: Debug>(value: &T) -> String {
    format!("{value:?}")
}
#[register(show)]
fn show_text(text: &str) -> String {
    text.to_owned()
}
#[register(show, when = *n < 0)]
fn show_debt(n: &i32) -> String {
    format!("({})", next_method!(&-n))
}
#[register(show, T = [f32, f64])]
fn show_float<T: Debug>(_: &T) -> String {
    format!("~{}", next_method!())
}

#[test]
fn generic_code_reaches_the_method_of_the_real_type() {
    fn all<T: Any + Debug>(values: &[T]) -> Vec<String> {
        values.iter().map(show).collect()
    }
    assert_eq!(all(&[1, -1]), ["1", "(1)"]);
    assert_eq!([all(&["a"]), all(&[String::from("b")]), all(&['c'])].concat(), ["a", "b", "'c'"]);
    assert_eq!([show::<f32>(&1.0), show(&Some(1.0))], ["~1.0", "Some(1.0)"]);
    assert_eq!(shortcut_call!(&mut Shortcut::new(), show(&-2)), "(2)");
}

#[test]
fn a_method_goes_on_to_the_fallback_before_any_dispatch() {
    #[singledispatch]
    fn plain<T: Debug>(value: &T) -> String {
        format!("{value:?}")
    }
    #[register(plain)]
    fn starred(_: &u8) -> String {
        next_method!() + "*"
    }
    assert_eq!(starred(&1), "1*");
    assert_eq!(plain(&2_u8), "2*");
}

#[test]
fn the_hierarchy_counts_and_methods_can_be_added() {
    #[derive(Debug)]
    struct Name;
    impl Display for Name {
        fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
            formatter.write_str("name")
        }
    }
    #[class]
    #[derive(Debug)]
    struct Title(#[base] Name);
    is_a!(Name: Display);
    #[singledispatch]
    fn text(value: &impl Debug) -> String {
        format!("{value:?}")
    }
    assert_eq!(text(&Title(Name)), "Title(Name)");
    add_method!(text, |value: &dyn Display| value.to_string());
    assert_eq!(text(&Title(Name)), "name");
}

#[test]
fn a_value_is_moved_and_dropped_once() {
    #[singledispatch]
    fn consume<T>(_value: T) -> usize;
    #[register(consume, when = !items.is_empty())]
    fn consume_list(items: Vec<Rc<()>>) -> usize {
        assert!(items.len() == 1, "{} items", items.len());
        Rc::strong_count(&items[0])
    }
    #[register(consume, before)]
    fn look(_: &Vec<Rc<()>>) {}

    let count = Rc::new(());
    assert_eq!(consume(vec![count.clone()]), 2);
    assert_eq!(panic_message(|| consume(vec![count.clone(), count.clone()])), "2 items");
    assert_eq!(kind_of(try_call!(consume(count.clone()))), NoMatch);
    assert_eq!(Rc::strong_count(&count), 1);
}

#[test]
fn a_value_goes_on_to_the_fallback_with_its_type() {
    #[singledispatch]
    fn into_text<T>(value: T) -> String
    where
        T: ToString,
    {
        value.to_string()
    }
    #[register(into_text)]
    fn already(text: String) -> String {
        if text.is_empty() { next_method!("empty".to_owned()) } else { text }
    }
    let text = String::from("kept");
    let address = text.as_ptr();
    let text = into_text(text);
    assert_eq!(text.as_ptr(), address);
    assert_eq!([into_text(String::new()), into_text(7), into_text("a")], ["empty", "7", "a"]);
}

#[test]
fn a_result_and_other_parameters_may_name_the_type() {
    #[singledispatch]
    fn tidy<T>(value: T) -> T {
        value
    }
    #[register(tidy)]
    fn trim(text: String) -> String {
        next_method!(text.trim().into())
    }
    #[singledispatch]
    fn least<'a, T: PartialOrd>(first: &'a T, others: &'a [T]) -> Option<&'a T> {
        others.iter().chain([first]).reduce(|a, b| if b < a { b } else { a })
    }
    #[register(least, when = first.is_nan() || others.iter().any(|it| it.is_nan()))]
    fn no_least<'a>(first: &'a f64, others: &'a [f64]) -> Option<&'a f64> {
        None
    }
    assert_eq!(
        (tidy(String::from(" a ")), tidy(" a "), tidy([1; 99])),
        ("a".into(), " a ", [1; 99])
    );
    assert_eq!([least(&2.0, &[1.0]), least(&2.0, &[f64::NAN])], [Some(&1.0), None]);
    assert_eq!(least(&'b', &['a']), Some(&'a'));
}

#[test]
fn a_result_may_name_an_associated_type() {
    #[singledispatch]
    fn last<T: Iterator>(items: T) -> Option<T::Item> {
        items.last()
    }
    #[register(last)]
    fn of_endless(_: std::ops::RangeFrom<u8>) -> Option<u8> {
        None
    }
    assert_eq!((last(0_u8..), last('a'..'c')), (None, Some('b')));
}

#[test]
fn a_unique_reference_is_changed_in_place() {
    #[singledispatch]
    fn reset<T: Default>(value: &mut T) {
        *value = T::default();
    }
    #[register(reset)]
    fn keep_room(items: &mut Vec<u8>) {
        items.clear();
    }
    let (mut bytes, mut words) = (vec![1_u8], vec![1_u16]);
    reset(&mut bytes);
    reset(&mut words);
    assert_eq!((bytes.len(), bytes.capacity(), words.capacity()), (0, 1, 0));
}

#[test]
fn several_parameters_are_dispatched_together() {
    #[multidispatch]
    fn names<A, B>(_: &A, _: &B) -> String {
        format!("{} {}", type_name::<A>(), type_name::<B>())
    }
    #[register(names, symmetric)]
    fn with_unit((): &(), _: &dyn Any) -> String {
        format!("unit, {}", next_method!())
    }
    #[multidispatch]
    fn same<T: PartialEq>(a: &T, b: &T) -> bool {
        a == b
    }
    #[register(same)]
    fn close(a: &f64, b: &f64) -> bool {
        (a - b).abs() < 0.1
    }
    #[multidispatch]
    fn mixed<T: Debug>(value: T, _: &dyn Any) -> String {
        format!("{value:?}")
    }
    add_method!(mixed, |letter: char, count: &usize| letter.to_string().repeat(*count));

    assert_eq!([names(&1_u8, &'x'), names(&1_u8, &())], ["u8 char", "unit, u8 ()"]);
    assert!(same(&1.0, &1.05) && !same(&1.0_f32, &1.05) && same(&1, &1));
    assert_eq!([mixed('a', &2_usize), mixed('a', &2), mixed(1, &2_usize)], ["aa", "'a'", "1"]);
}

#[test]
fn every_role_runs() {
    #[singledispatch]
    fn write<T: Display>(value: &T, out: &mut String, #[default(';')] end: char) {
        out.extend([value.to_string(), end.into()]);
    }
    #[register(write, around)]
    fn bracket(_: &dyn Any, out: &mut String, _: char) {
        out.push('[');
        next_method!();
        out.push(']');
    }
    add_method!(write, before, |_: &u8, out: &mut String, _: char| out.push('#'));
    add_method!(write, after, |_: &dyn Any, out: &mut String, _: char| out.push(' '));
    let mut out = String::new();
    write(&1_u8, &mut out);
    call!(write(&'x', &mut out, end = '.'));
    assert_eq!(out, "[#1; ][x. ]");
}

#[derive(Default)]
struct Writer(Vec<String>);

impl Writer {
    #[singledispatch]
    fn put<T: Debug>(&mut self, value: T) -> &mut Self {
        self.0.push(format!("{value:?}"));
        self
    }

    #[register(Writer::put)]
    fn put_text(&mut self, text: &'static str) -> &mut Self {
        self.0.push(text.into());
        self
    }
}

#[register(Writer::put)]
fn put_list(writer: &mut Writer, items: Vec<u8>) -> &mut Writer {
    items.into_iter().fold(writer, Writer::put)
}

#[test]
fn a_method_of_a_type_can_be_generic() {
    assert_eq!(Writer::default().put("a").put('b').put(vec![1_u8, 2]).0, ["a", "'b'", "1", "2"]);
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn a_future_is_send_if_the_bounds_say_so() {
    #[singledispatch]
    async fn send<T: Debug + Send>(value: T) -> String {
        tokio::task::yield_now().await;
        format!("{value:?}")
    }
    #[register(send)]
    async fn send_text(text: String) -> String {
        tokio::task::yield_now().await;
        text
    }
    assert_eq!(tokio::spawn(send(String::from("a"))).await.unwrap(), "a");
    assert_eq!(tokio::spawn(send('a')).await.unwrap(), "'a'");
}

#[test]
fn a_box_is_a_type_like_any_other() {
    let boxed: Box<dyn Any> = Box::new(-1);
    assert_eq!(show(&boxed), "Any { .. }");
}

#[test]
fn it_is_explained_and_audited() {
    let name = |value: &dyn Any| dispatcher!(show).explain(&[value]).outcome().unwrap().name();
    assert_eq!([name(&1.0), name(&[()])], ["show_float", "show"]);
    assert_eq!(dispatcher!(show).audit(), []);
}

#[test]
fn a_gap_names_the_type() {
    struct Unheard;
    #[singledispatch]
    fn only_bytes<T>(_: &T);
    add_method!(only_bytes, |_: &u8| ());
    let message = panic_message(|| only_bytes(&Unheard));
    assert!(message.starts_with("no method of `only_bytes` takes (Unheard)"), "{message}");
}
