use overload_runtime::class;
use std::any::Any;

#[class]
trait Shape: Any {
    fn scaled<T>(&self, by: T);
}

fn main() {}
