// It would pass for the same type with a longer lifetime.
#![forbid(unsafe_code)]
use overload_runtime::singledispatch;
use std::error::Error;

#[singledispatch]
fn code(_error: &dyn Error) {}

fn report<'a>(error: &(dyn Error + 'a)) {
    code(error);
}

fn main() {}
