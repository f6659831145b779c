use overload_runtime::delegate;

struct Stack {
    items: Vec<u8>,
}

#[delegate(items)]
impl Stack {
    fn len(&self) -> usize;
}

fn main() {}
