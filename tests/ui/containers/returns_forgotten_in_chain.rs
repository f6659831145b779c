use overload_runtime::delegate;

struct Stack(Vec<u8>);

#[delegate(self.0)]
impl Stack {
    fn push(&mut self, item: u8) -> &mut Self;
}

fn main() {}
