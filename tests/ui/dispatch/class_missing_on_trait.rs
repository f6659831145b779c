use overload_runtime::class;
use std::any::Any;

trait Shape: Any {}

struct Circle;

#[class]
impl Shape for Circle {}

fn main() {}
