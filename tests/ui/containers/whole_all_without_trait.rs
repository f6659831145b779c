use overload_runtime::delegate;

struct Stack(Vec<u8>);

#[delegate(self.0, all)]
impl Stack {}

fn main() {}
