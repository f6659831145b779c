use overload_runtime::converts;

struct Metres(f64);

converts!(f64 => Metres);

fn main() {}
