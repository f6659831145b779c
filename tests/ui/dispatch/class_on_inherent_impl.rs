use overload_runtime::class;

struct Circle;

#[class]
impl Circle {}

fn main() {}
