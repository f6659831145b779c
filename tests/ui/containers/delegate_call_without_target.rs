use overload_runtime::delegate;

struct Stack(Vec<u8>);

impl Stack {
    #[delegate(call = len)]
    fn count(&self) -> usize;
}

fn main() {}
