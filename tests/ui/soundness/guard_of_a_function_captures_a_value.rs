// The guard of a function is read at a dangling address, so it must have no size.
use overload_runtime::__private::dispatch::{CallTarget, Method, Site};
use overload_runtime::singledispatch;
use std::any::Any;

#[singledispatch]
fn size(_value: &dyn Any) -> u64;

const METHOD: Method = <size>::__overload_dispatcher_function().method(
    &Site::PLAIN,
    0,
    7_u64,
    |_, target: CallTarget<(u64, ())>| *target.captures(),
    Some(|_, _| true),
    &[],
);

fn main() {
    let _ = METHOD;
}
