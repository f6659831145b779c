use overload_runtime::is_a;

is_a!(dyn ToString: ToString);

fn main() {}
