//! A result borrows as it would in a plain function, also where its lifetime hides in a path.
#![forbid(unused_imports)]
#![allow(
    unknown_lints,
    mismatched_lifetime_syntaxes,
    reason = "the hidden lifetimes are what is tested"
)]

use overload_runtime::{next_method, register, singledispatch};
use std::any::Any;
use std::borrow::Cow;
use std::error::Error;
use std::rc::Rc;

trait Node: Any {}
impl Node for String {}
impl Node for u8 {}

#[test]
fn from_the_dispatched_parameter() {
    #[singledispatch]
    fn text(_: &dyn Node) -> Cow<str> {
        "none".into()
    }
    #[register(text)]
    fn own_text(text: &String) -> Cow<str> {
        text.into()
    }
    #[register(text, around)]
    fn passing(_node: &dyn Node) -> Cow<str> {
        next_method!()
    }
    assert_eq!([text(&String::from("a")), text(&1_u8)], ["a", "none"]);
}

#[test]
fn through_a_method_on_a_trait_that_goes_on() {
    #[singledispatch]
    fn part(_: &dyn Any, _length: usize) -> Cow<str>;
    #[register(part)]
    fn part_of_text(text: &str, length: usize) -> Cow<str> {
        text[..length].into()
    }
    #[register(part, around)]
    fn shorter(node: &dyn Any, length: usize) -> Cow<str> {
        next_method!(node, length - 1)
    }
    #[singledispatch]
    fn same(node: &dyn Node) -> &dyn Node {
        node
    }
    #[register(same)]
    fn same_node(_node: &dyn Node) -> &dyn Node {
        next_method!()
    }
    assert_eq!(part(&"abc", 3), "ab");
    assert_eq!((same(&7_u8) as &dyn Any).downcast_ref(), Some(&7_u8));
}

#[test]
fn from_an_error() {
    #[singledispatch]
    fn cause(error: &dyn Error) -> &dyn Error {
        error.source().unwrap_or(error)
    }
    assert_eq!(cause(&std::fmt::Error).to_string(), std::fmt::Error.to_string());
}

#[test]
fn from_another_parameter() {
    #[derive(Clone, Copy)]
    struct Context<'a>(&'a str);
    #[singledispatch]
    fn boxed(_: Box<dyn Any>, context: Context) -> &str {
        context.0
    }
    #[singledispatch]
    fn counted(_: Rc<dyn Any>, unknown: &str) -> Cow<str> {
        unknown.into()
    }
    assert_eq!(boxed(Box::new(1), Context("a")), "a");
    assert_eq!(counted(Rc::new(1), "b"), "b");
}

#[tokio::test]
async fn from_the_receiver_and_in_a_future() {
    struct Names(String);
    impl Names {
        const FIRST: i32 = 1;

        #[singledispatch]
        async fn of(&self, _: &dyn Any) -> Cow<str> {
            self.0.as_str().into()
        }

        #[register(Names::of, precedence = Self::FIRST)]
        async fn of_byte(&self, _: &u8) -> Cow<str> {
            self.0[..1].into()
        }
    }
    let names = Names("ab".into());
    assert_eq!([names.of(&()).await, names.of(&1_u8).await], ["ab", "a"]);
}
