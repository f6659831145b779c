// Its vtable has no `type_id`, so `is` would read another method.
#![forbid(unsafe_code)]
use overload_runtime::singledispatch;

trait Error {}

#[singledispatch]
fn code(_error: &dyn Error) {}

fn main() {}
