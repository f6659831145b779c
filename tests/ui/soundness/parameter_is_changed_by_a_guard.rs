// The variant that chose the method would be gone.
#![forbid(unsafe_code)]
use overload_runtime::{class, register, singledispatch};

#[class]
enum Value {
    Text(String),
    Number(u64),
}

#[singledispatch]
fn clear(_value: &mut Value) {}

#[register(clear, when = { *value = Value::Number(1); false })]
fn clear_any(value: &mut Value) {}

fn main() {}
