use overload_runtime::{class, multidispatch};

#[class]
enum Value {
    Number(i64),
}

struct Style;

#[multidispatch]
fn times(_a: &Value, _b: &Value, _style: &Style) {}

fn main() {}
