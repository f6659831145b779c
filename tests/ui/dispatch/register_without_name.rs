use overload_runtime::register;

#[register]
fn show_number(_value: &i64) {}

fn main() {}
