use overload_runtime::{multidispatch, register};
use std::any::Any;

#[multidispatch]
fn add(a: &dyn Any, b: &dyn Any);

#[register(add, A = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32], B = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32])]
fn add_arrays<const A: usize, const B: usize>(_: &[u8; A], _: &[u8; B]) {}

fn main() {}
