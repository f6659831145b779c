use overload_runtime::singledispatch;

#[singledispatch]
fn show(value: i64) -> String {
    value.to_string()
}

fn main() {}
