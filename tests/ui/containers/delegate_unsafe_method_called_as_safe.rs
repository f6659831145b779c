use overload_runtime::delegate;

struct Stack(Vec<u8>);

#[delegate(self.0)]
impl Stack {
    unsafe fn set_len(&mut self, len: usize);
}

fn main() {
    Stack(Vec::new()).set_len(0);
}
