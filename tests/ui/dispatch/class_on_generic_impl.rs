use overload_runtime::class;
use std::any::Any;

#[class]
trait Shape: Any {}

#[class]
impl<T: Shape> Shape for Vec<T> {}

fn main() {}
