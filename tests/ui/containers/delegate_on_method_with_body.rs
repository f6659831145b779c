use overload_runtime::delegate;

struct Stack(Vec<u8>);

impl Stack {
    #[delegate(self.0)]
    fn len(&self) -> usize {
        0
    }
}

fn main() {}
