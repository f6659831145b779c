use overload_runtime::delegate;

#[delegate(self.0)]
struct Stack(Vec<u8>);

fn main() {}
