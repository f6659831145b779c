use overload_runtime::class;

#[class]
struct Pair(#[base(deref)] u8, #[base(deref)] char);

fn main() {}
