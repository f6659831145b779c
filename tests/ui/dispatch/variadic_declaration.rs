#![deny(warnings)]
use std::any::Any;

#[overload_runtime::singledispatch]
pub fn total(first: &dyn Any, #[variadic] rest: &[u32]) -> u32;

fn main() {}
