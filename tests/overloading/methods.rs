//! Sets in `impl` blocks.

use overload_runtime::{call, overload};
use std::fmt::{Debug, Display};
use std::pin::Pin;
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq)]
struct Point(f64, f64);

#[overload]
impl Point {
    const ORIGIN: Self = call!(Self::new());

    fn new(x: f64, y: f64) -> Self {
        Self(x, y)
    }
    const fn new() -> Self {
        Self(0.0, 0.0)
    }
    fn new(both: f64) -> Self {
        Self::new(both, both)
    }
    fn new(other: &Self) -> Self {
        other.clone()
    }

    fn scale(&mut self, by: f64) {
        self.scale((by, by));
    }
    fn scale(&mut self, (x, y): (f64, f64)) {
        *self = Self(self.0 * x, self.1 * y);
    }

    fn x(&self) -> f64 {
        self.0
    }
    fn x(&mut self, x: f64) -> &mut Self {
        self.0 = x;
        self
    }

    fn write(&self, out: &mut String, digits: usize) {
        *out += &format!("{:.digits$}", self.0);
    }
    fn write(&self, out: &mut String, unit: &str) {
        *out += &format!("{}{unit}", self.0);
    }

    fn moved(self, right: f64, up: f64) -> Self {
        Self(self.0 + right, self.1 + up)
    }
}

#[test]
fn constructors() {
    assert_eq!(Point::new(1.0, 2.0), Point(1.0, 2.0));
    assert_eq!(call!(Point::new(3.0)), Point(3.0, 3.0));
    assert_eq!(call!(Point::new(&Point::ORIGIN)), Point(0.0, 0.0));
    assert_eq!(call!(Point::new(y = 1.0, x = 2.0)), Point(2.0, 1.0));
    assert_eq!(call!(<Point>::new(both = 1.0)), Point(1.0, 1.0));
}

#[test]
fn an_argument_can_read_the_receiver_of_a_mutating_method() {
    let mut point = Point(2.0, 3.0);
    point.scale(point.x());
    call!(point.scale((point.x(), 1.0)));
    call!(point.scale(by = point.0 / 8.0));
    assert_eq!(point, Point(32.0, 12.0));
}

#[test]
fn each_number_of_arguments_has_its_own_receiver() {
    let mut point = Point(1.0, 2.0);
    call!(point.x(5.0)).scale(2.0);
    let shared = &point;
    assert_eq!((shared.x(), call!(shared.x())), (10.0, 10.0));
}

#[test]
fn a_parameter_that_all_overloads_share_is_reborrowed() {
    let out = &mut String::new();
    Point::ORIGIN.write(out, 1);
    Point::ORIGIN.write(out, &String::from("m"));
    call!(Point::ORIGIN.write(out, 2));
    assert_eq!(out, "0.00m0.00");
}

#[test]
fn a_method_without_overloads_takes_keywords_too() {
    assert_eq!(call!(Point::ORIGIN.moved(up = 1.0, right = 2.0)), Point(2.0, 1.0));
    assert_eq!(call!(Point::ORIGIN.moved(1.0, 2.0)), Point(1.0, 2.0));
}

#[test]
fn a_method_is_a_function_value() {
    let mut point = Point(1.0, 1.0);
    Point::scale(&mut point, 2.0);
    assert_eq!([point].iter().map(Point::x).sum::<f64>(), 2.0);
}

struct Receivers(u8);

#[overload]
impl Receivers {
    fn owned(self, _: u8) -> u8 {
        self.0
    }
    fn owned(mut self, _: char) -> u8 {
        self.0 += 1;
        self.0
    }

    fn boxed(self: Box<Self>, _: u8) -> Box<Self> {
        self
    }
    fn boxed(self: Box<Self>, _: char) -> u8 {
        Rc::<Self>::from(self).0
    }

    fn counted(self: Rc<Self>, _: u8) -> usize {
        Rc::strong_count(&self)
    }
    fn counted(self: Rc<Self>, _: char) -> u8 {
        self.0
    }

    fn pinned(self: Pin<&mut Self>, _: u8) -> &mut u8 {
        &mut self.get_mut().0
    }
    fn pinned(self: Pin<&mut Self>, _: char) -> u8 {
        self.0
    }

    fn mixed(&self, _: u8) -> &u8 {
        &self.0
    }
    fn mixed(&mut self, _: char) -> &mut u8 {
        &mut self.0
    }
    fn mixed(self) -> u8 {
        self.0
    }
}

#[test]
fn every_receiver() {
    assert_eq!((Receivers(1).owned(0), Receivers(1).owned('a')), (1, 2));
    assert_eq!(Box::new(Receivers(1)).boxed(0).boxed('a'), 1);
    let counted = Rc::new(Receivers(7));
    assert_eq!((counted.clone().counted(0), counted.counted('a')), (2, 7));
    let mut value = Receivers(1);
    *Pin::new(&mut value).pinned(0) += 1;
    assert_eq!(Pin::new(&mut value).pinned('a'), 2);
    *value.mixed('a') += 1;
    assert_eq!(*value.mixed(0), 3);
    assert_eq!(call!(value.mixed()), 3);
}

struct Table<'a, T, const N: usize>([(&'a str, T); N]);

#[overload]
impl<T, const N: usize> Table<'_, T, N>
where
    T: Debug,
{
    fn get(&self, key: &str) -> Option<&T> {
        self.0.iter().find(|(name, _)| *name == key).map(|(_, value)| value)
    }
    fn get(&self, position: usize) -> T
    where
        T: Clone,
    {
        self.0[position].1.clone()
    }
    fn get(&self, range: std::ops::Range<usize>) -> impl Iterator<Item = &T> {
        self.0[range].iter().map(|(_, value)| value)
    }
    fn get(&self) -> impl Display {
        format!("{:?}", self.0)
    }
    fn get<U: From<u8>>(&self, _: (), _: ()) -> U {
        U::from(1)
    }
}

#[test]
fn generic_impl_blocks() {
    let table = Table([("a", 1), ("b", 2)]);
    assert_eq!(table.get("b"), Some(&2));
    assert_eq!(table.get(&String::from("a")), Some(&1));
    assert_eq!(table.get(0), 1);
    assert_eq!(table.get(0..2).sum::<i32>(), 3);
    assert_eq!(call!(table.get(key = "a")), Some(&1));
    assert_eq!(call!(table.get()).to_string(), r#"[("a", 1), ("b", 2)]"#);
    assert_eq!(call!(table.get::<u64>((), ())), 1);
}

struct Unit<T>(T);

#[overload]
impl Unit<u8> {
    fn plus(&self, other: u8) -> u8 {
        self.0 + other
    }
    fn plus(&self, other: bool) -> u8 {
        self.0 + u8::from(other)
    }
}

#[overload]
impl Unit<String> {
    fn plus(&self, other: char) -> String {
        format!("{}{other}", self.0)
    }
    fn plus(&self, other: &str) -> String {
        format!("{}{other}", self.0)
    }
    fn plus(&self, other: &String) -> usize {
        other.capacity()
    }
}

#[test]
fn blocks_for_different_instances_have_their_own_sets() {
    assert_eq!((Unit(1).plus(2), Unit(1).plus(true)), (3, 2));
    assert_eq!(Unit(String::from("a")).plus('b'), "ab");
}

#[test]
fn an_overload_on_string_itself_goes_before_the_one_on_str() {
    let unit = Unit(String::from("a"));
    assert_eq!(unit.plus("b"), "ab");
    assert_eq!(unit.plus(&String::with_capacity(9)), 9);
}

#[test]
fn a_receiver_is_found_through_smart_pointers() {
    let mut boxed = Box::new(Point(1.0, 1.0));
    call!(boxed.scale(by = 2.0));
    assert_eq!(call!(Rc::new(*boxed).x()), 2.0);
}
