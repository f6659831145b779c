use overload_runtime::singledispatch;
use std::{any::Any, fmt::Write};

#[singledispatch]
fn show<W: Write>(_value: &dyn Any, _out: &mut W) {}

fn main() {}
