//! An open dispatcher whose `self` is dispatched.

use overload_runtime::singledispatch;

pub trait Shape: std::any::Any {}

#[singledispatch]
impl dyn Shape {
    pub fn name(#[dispatch] &self, prefix: &str) -> &str;
}
