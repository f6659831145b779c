use overload_runtime::delegate;

struct Stack(Vec<u8>);

#[delegate(self)]
impl Stack {
    fn len(&self) -> usize;
}

fn main() {}
