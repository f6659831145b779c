use overload_runtime::delegate;

struct Stack(Vec<u8>);

#[delegate(self.items)]
impl Stack {
    fn len(&self) -> usize;
    fn is_empty(&self) -> bool;
}

fn main() {}
