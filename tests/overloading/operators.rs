//! `#[overload]` on operators and conversions.

use overload_runtime::overload;
use std::cmp::Ordering;
use std::num::ParseFloatError;
use std::ops::{Add, Index, IndexMut, Mul as Times, MulAssign, Range};

#[derive(Clone, Copy, Debug)]
struct Vector(f64, f64);

#[overload]
impl Times for Vector {
    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
    fn mul(self, other: Self) -> f64 {
        self.0 * other.0 + self.1 * other.1
    }
    fn mul<T: Into<f64>>(self, (x, y): (T, T)) -> Self {
        Self(self.0 * x.into(), self.1 * y.into())
    }
}

#[overload]
impl Add for &Vector {
    fn add(self, other: &Vector) -> Vector {
        Vector(self.0 + other.0, self.1 + other.1)
    }
    fn add(self, unit: &str) -> String {
        format!("{}{unit}", self.0)
    }
}

#[overload]
impl MulAssign for Vector {
    fn mul_assign(&mut self, factor: f64) {
        *self = *self * factor;
    }
    fn mul_assign(&mut self, factors: &[f64]) {
        *self = *self * (factors[0], factors[1]);
    }
}

#[overload]
impl PartialEq for Vector {
    fn eq(&self, other: &Self) -> bool {
        *self == (other.0, other.1)
    }
    fn eq(&self, &(x, y): &(f64, f64)) -> bool {
        (self.0, self.1) == (x, y)
    }
}

#[overload]
impl PartialOrd for Vector {
    fn partial_cmp(&self, other: &(f64, f64)) -> Option<Ordering> {
        (self.0, self.1).partial_cmp(other)
    }
}

#[overload]
impl From for Vector {
    fn from(both: f64) -> Self {
        Self(both, both)
    }
    fn from([x, y]: [f64; 2]) -> Self {
        Self(x, y)
    }
}

#[overload]
impl TryFrom for Vector {
    fn try_from(text: &str) -> Result<Self, ParseFloatError> {
        text.parse::<f64>().map(Self::from)
    }
}

#[test]
fn binary_operators_take_their_output_from_the_return_type() {
    let vector = Vector(1.0, 2.0);
    assert_eq!(vector * 2.0, Vector(2.0, 4.0));
    assert_eq!(vector * vector, 5.0);
    assert_eq!(vector * (2_u8, 3), (2.0, 6.0));
    let borrowed = &vector;
    assert_eq!(borrowed + borrowed, (2.0, 4.0));
    assert_eq!(borrowed + &String::from("m"), "1m");
}

#[test]
fn assigning_operators_and_comparisons() {
    let mut vector = Vector(1.0, 2.0);
    vector *= 2.0;
    vector *= &[1.0, 0.5];
    assert_eq!(vector, (2.0, 2.0));
    assert!(vector < (2.0, 3.0));
}

#[test]
fn conversions() {
    assert_eq!(Vector::from(1.0), (1.0, 1.0));
    assert_eq!(Into::<Vector>::into([1.0, 2.0]), (1.0, 2.0));
    assert_eq!(Vector::try_from("3"), Ok(Vector(3.0, 3.0)));
    assert!(Vector::try_from("x").is_err());
}

struct Columns<T>(Vec<(String, T)>);

#[overload]
impl<T> Index for Columns<T> {
    fn index(&self, position: usize) -> &T {
        &self.0[position].1
    }
    fn index(&self, name: &str) -> &T {
        &self.0.iter().find(|(each, _)| each == name).unwrap().1
    }
    fn index(&self, range: Range<usize>) -> &[(String, T)] {
        &self.0[range]
    }
}

#[overload]
impl<T> IndexMut for Columns<T> {
    fn index_mut(&mut self, position: usize) -> &mut T {
        &mut self.0[position].1
    }
    fn index_mut(&mut self, name: &str) -> &mut T {
        &mut self.0.iter_mut().find(|(each, _)| each == name).unwrap().1
    }
}

#[test]
fn a_generic_container_is_indexed_in_several_ways() {
    let mut columns = Columns(vec![("a".into(), 1), ("b".into(), 2)]);
    columns[0] += 10;
    columns[&String::from("b")] += 20;
    assert_eq!((columns["a"], columns[1]), (11, 22));
    assert_eq!(columns[1..2], [("b".into(), 22)]);
}

#[derive(Debug, PartialEq)]
struct Cents(u32);

#[overload]
impl Add for Cents {
    type Output = Self;

    fn add(self, cents: u32) -> Self::Output {
        Self(self.0 + cents)
    }
    fn add(self, digits: &str) -> Self::Output {
        self + digits.parse().unwrap_or(0_u32)
    }
}

#[overload]
impl TryFrom for Cents {
    type Error = std::io::Error;

    fn try_from(cents: i64) -> std::io::Result<Self> {
        cents.try_into().map(Self).map_err(std::io::Error::other)
    }
    fn try_from(digit: char) -> Result<Self, Self::Error> {
        Self::try_from(i64::from(u32::from(digit)) - 48)
    }
}

#[test]
fn an_associated_type_in_the_block_holds_for_each_function() {
    assert_eq!(Cents(1) + 2 + &String::from("3"), Cents(6));
    assert_eq!(Cents::try_from('7').unwrap(), Cents(7));
    assert!(Cents::try_from(-1_i64).is_err());
}

#[test]
fn an_index_may_give_a_trait_object() {
    use std::any::Any;
    struct Slots(Vec<Box<dyn Any>>);

    #[overload]
    impl Index for Slots {
        fn index(&self, position: usize) -> &dyn Any {
            &*self.0[position]
        }
        fn index(&self, (): ()) -> &(dyn Any + 'static) {
            &*self.0[0]
        }
    }

    #[overload]
    impl IndexMut for Slots {
        fn index_mut(&mut self, position: usize) -> &mut dyn Any {
            &mut *self.0[position]
        }
    }

    let mut slots = Slots(vec![Box::new(1_u8)]);
    *slots[0].downcast_mut::<u8>().unwrap() += 1;
    assert_eq!([slots[0].downcast_ref(), slots[()].downcast_ref()], [Some(&2_u8); 2]);
}
