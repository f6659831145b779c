//! Opens a set, dispatchers and a registry for another crate to extend.
#![deny(missing_docs, warnings)]
#![forbid(unsafe_code)]

use overload_runtime::{Registry, class, collect, decorator, overload, register, singledispatch};
use std::any::Any;

/// The length of a text.
#[overload(dyn)]
pub fn size(text: &str) -> usize {
    text.len()
}

/// The length of a list, and more.
///
/// ```
/// let _unpolled = overload_runtime::call!(test_library::size(&[1], 2));
/// ```
#[overload(size)]
pub async fn size<T>(items: &[T], more: usize) -> usize {
    items.len() + more
}

/// What `size::apply` is.
pub type Builtin = fn(&[&dyn Any]) -> Result<Box<dyn Any>, overload_runtime::DispatchError>;

/// rustdoc evaluates this, as it does [`Ruler::METRE`] and [`HALF`].
pub const SIZE: Builtin = size::apply;

/// Its length.
pub struct Ruler(pub u32);

#[overload]
impl Ruler {
    /// A hundred long.
    pub const METRE: Self = Self::new(100);

    /// A ruler of a length.
    pub const fn new(length: u32) -> Self {
        Self(length)
    }
    /// A ruler between two marks.
    pub const fn new(from: u32, to: u32) -> Self {
        Self(to - from)
    }

    /// Marks a place.
    pub fn mark(&self, at: u32) -> bool {
        at <= self.0
    }
    /// Marks a label.
    pub fn mark(&self, label: &str) -> bool {
        label.parse().is_ok_and(|at: u32| self.mark(at))
    }
}

/// A share of a length.
#[overload]
pub const fn share(length: u32, #[default(2)] parts: u32) -> u32 {
    length / parts
}

/// Half a metre.
pub const HALF: u32 = share(Ruler::METRE.0);

/// Reads a number.
///
/// # Errors
/// If there is none:
/// ```text
/// invalid digit
#[overload]
#[primary]
pub fn number(text: &str, #[default(10)] radix: u32) -> Result<u32, std::num::ParseIntError> {
    u32::from_str_radix(text, radix)
}

/// The value of a digit.
#[overload(number)]
pub fn number(digit: char) -> Option<u32> {
    digit.to_digit(10)
}

/// Takes notes.
#[overload]
pub trait Notes {
    /// Notes a text.
    fn note(&mut self, text: &str);
    /// Notes a number.
    fn note(&mut self, number: u32, #[default("")] unit: &str) {
        self.note(&format!("{number}{unit}"));
    }
}

/// Anything with a name.
#[class]
pub trait Named: Any {
    /// The name.
    fn name(&self) -> &str;
}

/// Says what a value is.
#[singledispatch]
pub fn describe(_value: &dyn Any, #[default("a")] article: &str) -> String {
    format!("{article} thing")
}

#[register(describe)]
fn describe_named(value: &dyn Named, article: &str) -> String {
    format!("{article} {}", value.name())
}

/// Collects numbers.
#[derive(Default)]
pub struct Total(pub u32);

impl Total {
    /// Adds a value that some crate knows how to count.
    #[singledispatch]
    pub fn add(&mut self, value: &dyn Any);
}

/// Doubles a result.
#[decorator]
pub fn doubled<S, A>(call: overload_runtime::Call<S, A, u32>) -> u32 {
    call.proceed() * 2
}

/// Keeps a total. Another crate forwards it without importing [`Total`].
#[overload_runtime::delegatable]
pub trait Account {
    /// Adds to the balance, and returns that.
    fn pay(&mut self, amount: crate::Total) -> u32;
    /// Is there only where this crate is no test, whatever the crate that forwards it is.
    #[cfg(not(test))]
    fn is_open(&self) -> bool {
        false
    }
    /// Is not there for any other crate, not even in its tests.
    #[cfg(test)]
    fn audit(&self);
}

impl Account for Total {
    fn pay(&mut self, amount: Total) -> u32 {
        self.0 += amount.0;
        self.0
    }
    #[cfg(not(test))]
    fn is_open(&self) -> bool {
        true
    }
    #[cfg(test)]
    fn audit(&self) {}
}

/// The ways to convert a length, from any crate.
pub static CONVERSIONS: Registry<fn(u32) -> u32> = Registry::new();

#[collect(CONVERSIONS)]
fn to_millimetres(length: u32) -> u32 {
    length * 10
}
