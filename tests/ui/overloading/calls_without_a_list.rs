#[overload_runtime::calls]
fn main() {}
