// The temporary ends with the call, and an alias hides that the result borrows it.
#![forbid(unsafe_code)]
use overload_runtime::singledispatch;
use std::any::Any;

type Text<'a> = &'a str;

#[singledispatch(convert)]
fn name(_value: &dyn Any) -> Text {
    ""
}

fn main() {}
