use overload_runtime::delegate;

struct Stack(Vec<u8>);

#[delegate(self.0)]
impl Stack {
    fn push(&self, item: u8);
}

fn main() {}
