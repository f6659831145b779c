use overload_runtime::singledispatch;

#[singledispatch]
struct Show;

fn main() {}
