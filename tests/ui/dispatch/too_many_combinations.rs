use overload_runtime::{multidispatch, register};
use std::any::Any;

#[multidispatch]
fn add(a: &dyn Any, b: &dyn Any);

#[register(add, A = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15])]
fn add_arrays<const A: usize>(_: &[u8; A], _: &u8) {}

#[register(add, A = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15], B = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16])]
fn add_more<const A: usize, const B: usize>(_: &[u8; A], _: &[u8; B]) {}

fn main() {}
