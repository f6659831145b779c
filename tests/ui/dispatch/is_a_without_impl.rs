use overload_runtime::is_a;

struct Secret;

is_a!(Secret: std::fmt::Display);

fn main() {}
