//! `#[default]`.

use overload_runtime::{call, overload};
use std::cell::Cell;
use std::fmt::Display;

#[overload]
fn connect(host: &str, #[default(80)] port: u16, #[default] secure: bool) -> String {
    format!("{host}:{port}:{secure}")
}

#[overload(connect)]
fn connect(descriptor: i32) -> String {
    format!("fd {descriptor}")
}

#[test]
fn a_call_gives_any_number_of_the_optional_arguments() {
    assert_eq!(connect("a"), "a:80:false");
    assert_eq!(connect(3), "fd 3");
    assert_eq!(call!(connect("a", 1)), "a:1:false");
    assert_eq!(call!(connect(&String::from("a"), 1, true)), "a:1:true");
}

thread_local!(static TICKS: Cell<u32> = const { Cell::new(0) });

fn tick() -> u32 {
    TICKS.replace(TICKS.get() + 1)
}

#[overload]
fn stamp(#[default(tick())] tick: u32) -> u32 {
    tick
}

#[test]
fn a_default_is_evaluated_at_each_call_that_needs_it() {
    assert_eq!(
        [stamp(), call!(stamp(9)), stamp(), call!(stamp(tick = 9)), stamp()],
        [0, 9, 1, 9, 2]
    );
}

#[overload]
fn cut(text: &str, #[default] start: usize, #[default(text.len() - start)] length: usize) -> &str {
    &text[start..start + length]
}

#[test]
fn a_default_can_name_earlier_parameters() {
    assert_eq!(cut("abc"), "abc");
    assert_eq!(call!(cut("abc", 1)), "bc");
    assert_eq!(call!(cut("abc", length = 2)), "ab");
}

#[overload]
fn echo(#[default("nothing")] text: &str) -> &str {
    text
}

#[overload]
fn pad<T: Default + Clone>(length: usize, #[default] filler: T) -> Vec<T> {
    vec![filler; length]
}

#[test]
fn the_result_can_borrow_from_an_optional_parameter_or_fix_its_type() {
    assert_eq!((echo(), call!(echo("a"))), ("nothing", "a"));
    let zeros: Vec<u8> = pad(2);
    assert_eq!(zeros, [0, 0]);
    assert_eq!(call!(pad(1, filler = 'x')), ['x']);
}

#[overload]
const fn double(value: u32, #[default(1)] times: u32) -> u32 {
    value << times
}

#[overload]
fn label(#[default(1)] number: u32) -> impl Display {
    number
}

#[overload]
fn bytes<T>(#[default(1)] count: usize) -> usize {
    size_of::<T>() * count
}

#[test]
fn a_function_alone_keeps_const_impl_trait_and_its_turbofish() {
    const VALUES: [u32; 2] = [double(1), call!(double(1, 3))];
    assert_eq!(VALUES, [2, 8]);
    assert_eq!(format!("{} {}", label(), call!(label(number = 2))), "1 2");
    assert_eq!((bytes::<u32>(), call!(bytes::<u16>(3)), call!(bytes::<u8>(count = 5))), (4, 6, 5));
}

struct Client {
    host: String,
}

#[overload]
impl Client {
    const PORT: u16 = 80;

    fn new(#[default("localhost".into())] host: String) -> Self {
        Self { host }
    }

    fn url(&self, #[default(&self.host)] host: &str, #[default(Self::PORT)] port: u16) -> String {
        format!("{host}:{port}")
    }

    fn send(&self, text: &str, #[default(1)] times: usize) -> String {
        text.repeat(times)
    }
    fn send(&self, byte: u8, #[default(2)] times: usize) -> Vec<u8> {
        vec![byte; times]
    }
}

impl Client {
    #[overload]
    fn greeting(&self, #[default("hello")] word: &str) -> String {
        format!("{word} {}", self.host)
    }
}

#[test]
fn methods_and_constructors_have_defaults_that_read_self() {
    assert_eq!(Client::new().url(), "localhost:80");
    let client = call!(Client::new(host = "a".into()));
    assert_eq!(call!(client.url(port = 1)), "a:1");
    assert_eq!(call!(client.url("b")), "b:80");
    assert_eq!(client.send("x"), "x");
    assert_eq!(client.send(1), [1, 1]);
    assert_eq!(call!(client.send("x", 2)), "xx");
    assert_eq!(call!(client.send(1, times = 1)), [1]);
    assert_eq!(client.greeting(), "hello a");
    assert_eq!(call!(client.greeting(word = "bye")), "bye a");
}

macro_rules! sum_of {
    ($name:ident: $($param:ident)*) => {
        #[overload]
        #[allow(clippy::too_many_arguments)]
        fn $name($(#[default(1)] $param: u32),*) -> u32 {
            0 $(+ $param)*
        }
    };
}

sum_of!(sixteen: a b c d e f g h i j k l m n o p);
sum_of!(twenty: a b c d e f g h i j k l m n o p q r s t);

#[test]
fn many_optional_parameters() {
    assert_eq!(sixteen(), 16);
    assert_eq!(call!(sixteen(0, 0, p = 0, c = 0, h = 0)), 11);
    assert_eq!(call!(sixteen(2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2)), 32);
    assert_eq!(call!(twenty(t = 0, a = 0)), 18);
}

#[test]
fn a_default_reads_the_parts_of_an_earlier_pattern() {
    struct Label {
        text: String,
        margin: usize,
    }

    #[overload]
    fn pad(Label { text, margin }: Label, #[default(2 * margin)] width: usize) -> String {
        format!("{text:width$}")
    }

    assert_eq!(pad(Label { text: "a".into(), margin: 2 }), "a   ");
}

#[test]
fn a_parameter_that_only_a_default_reads_is_not_unused() {
    #[overload]
    fn width(text: &str, #[default(text.len())] given: usize) -> usize {
        given
    }

    assert_eq!([width("ab"), call!(width("ab", 5))], [2, 5]);
}

#[test]
fn a_function_alone_keeps_its_promise_not_to_borrow() {
    #[overload]
    fn indices(text: &str, #[default] from: usize) -> impl Iterator<Item = usize> + use<> {
        from..text.len()
    }

    let outlives_the_text = indices(&String::from("ab"));
    assert!(outlives_the_text.eq([0, 1]));
}

#[test]
fn a_function_alone_takes_a_literal_of_mixed_values() {
    #[overload]
    fn print(items: &[&dyn std::fmt::Display], #[default(" ")] separator: &str) -> String {
        items.iter().map(ToString::to_string).collect::<Vec<_>>().join(separator)
    }

    let kept: Vec<&dyn std::fmt::Display> = vec![&'x', &2.5];
    assert_eq!([print(&[&1, &"a"]), print(&kept)], ["1 a", "x 2.5"]);
    assert_eq!(call!(print(&[&1, &"a"], separator = ",")), "1,a");
    assert_eq!(call!(print(items = &kept, separator = "")), "x2.5");
}
