use overload_runtime::delegate;

struct Stack(Vec<u8>);

#[delegate(self.0)]
impl Stack {
    fn set_len(&mut self, len: usize);
}

fn main() {}
