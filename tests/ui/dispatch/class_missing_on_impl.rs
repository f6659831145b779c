use overload_runtime::class;
use std::any::Any;

#[class]
trait Shape: Any {}

struct Circle;

impl Shape for Circle {}

fn main() {}
