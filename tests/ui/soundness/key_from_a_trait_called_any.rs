// Two types could share the vtable of a trait that is only called `Any`.
#![forbid(unsafe_code)]
use overload_runtime::singledispatch;

trait Any {}

#[singledispatch]
fn size(_value: &dyn Any) {}

fn main() {}
