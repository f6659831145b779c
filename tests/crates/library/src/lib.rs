//! Opens a set and dispatchers for another crate to extend.
#![deny(missing_docs, warnings)]
#![forbid(unsafe_code)]

use overload_runtime::{class, decorator, overload, register, singledispatch};
use std::any::Any;

/// The length of a text.
#[overload(dyn)]
pub fn size(text: &str) -> usize {
    text.len()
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
