use overload_runtime::{decorators::cache, wraps};

#[wraps(cache)]
struct Counter(u8);

fn main() {}
