use overload_runtime::delegate;

struct Stack(Vec<u8>);

#[delegate(self.0)]
impl Stack {
    #[returns]
    fn split_off(&mut self, at: usize) -> Self;
}

fn main() {}
