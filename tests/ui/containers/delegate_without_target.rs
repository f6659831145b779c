use overload_runtime::delegate;

struct Stack(Vec<u8>);

#[delegate]
impl Stack {
    fn len(&self) -> usize;
}

fn main() {
    Stack(Vec::new()).len();
}
