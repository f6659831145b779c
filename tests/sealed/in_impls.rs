//! `sealed` on an `impl`.

use crate::shapes::*;
use overload_runtime::{call, multidispatch, next_method, register, singledispatch, try_call};
use std::any::Any;
use std::rc::Rc;

struct Bag<T>(Vec<T>);

#[singledispatch(sealed)]
impl<T: 'static> Bag<T> {
    #[singledispatch]
    fn put<Item>(&mut self, item: Item) -> &mut Self;

    #[register(Self::put, when = self.0.len() < 4)]
    fn put_one(&mut self, item: T) -> &mut Self {
        self.0.push(item);
        self
    }

    #[register(put)]
    fn put_many(&mut self, items: Vec<T>) -> &mut Self {
        self.0.extend(items);
        self
    }

    #[singledispatch]
    fn label(_item: &T) -> &'static str {
        "item"
    }

    #[register(Bag::label)]
    fn byte(_: &u8) -> &'static str {
        "byte"
    }

    fn count(&self, _shape: &Shape) -> usize {
        self.0.len()
    }

    #[register(Self::count)]
    fn count_circle(&self, circle: &Circle) -> usize {
        next_method!() + circle.0 as usize
    }
}

#[test]
fn classes_may_name_the_parameters_of_the_block() {
    let mut bag = Bag(vec![1]);
    bag.put(2).put(vec![3, 4]);
    assert!(try_call!(bag.put(5)).is_err());
    assert_eq!(bag.0, [1, 2, 3, 4]);
    assert_eq!([Bag::label(&1_u8), Bag::label(&1_i8)], ["byte", "item"]);
    assert_eq!([bag.count(&CIRCLE), bag.count(&POINT)], [5, 4]);
}

#[multidispatch(sealed)]
impl Shape {
    const PREFERRED: i32 = 1;

    #[multidispatch]
    fn reach(a: &Self, b: &Self, #[default(10)] scale: u32) -> u32;

    #[register(Self::reach, precedence = Self::PREFERRED)]
    fn left(a: &Circle, _: &Shape, scale: u32) -> u32 {
        a.0 * scale
    }

    #[register(Self::reach)]
    fn right(_: &Self, b: &Square, scale: u32) -> u32 {
        b.0 * scale
    }

    #[register(Self::reach)]
    fn neither(_: &Self, _: &Self, _: u32) -> u32 {
        0
    }
}

#[test]
fn an_enum_may_dispatch_on_itself() {
    assert_eq!([Shape::reach(&CIRCLE, &SQUARE), Shape::reach(&POINT, &SQUARE)], [10, 20]);
    assert_eq!(call!(Shape::reach(&POINT, scale = 3, b = &SQUARE)), 6);
}

trait Sink {
    fn take<T: Any>(self: Rc<Self>, value: &T) -> usize;
    fn name(&self) -> &str;
}

struct Counter<'a>(&'a str);

#[singledispatch(sealed)]
impl Sink for Counter<'_> {
    #[singledispatch]
    fn take<T: Any>(self: Rc<Self>, _value: &T) -> usize {
        self.0.len()
    }

    #[register(Self::take, when = !self.0.is_empty())]
    fn take_number(self: Rc<Self>, number: &usize) -> usize {
        number + next_method!(self, number)
    }

    fn name(&self) -> &str {
        self.0
    }
}

#[test]
fn the_methods_in_an_impl_of_a_trait_need_not_be_the_traits() {
    let name = String::from("abc");
    let counter = Rc::new(Counter(&name));
    assert_eq!(counter.name(), "abc");
    assert_eq!([counter.clone().take(&10_usize), counter.take(&'x')], [13, 3]);
}
