// It would be dropped as the real one.
#![forbid(unsafe_code)]
use overload_runtime::singledispatch;
use std::any::Any;

struct Rc<T: ?Sized>(Box<T>);

#[singledispatch]
fn size(_value: Rc<dyn Any>) {}

fn main() {}
