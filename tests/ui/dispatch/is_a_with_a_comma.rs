use overload_runtime::is_a;

is_a!(f64, std::fmt::Display);

fn main() {}
