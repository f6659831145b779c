use overload_runtime::delegate;

struct Stack(Vec<u8>);

#[delegate(self.0)]
impl Stack {
    fn len(&self) -> usize;
    fn top(&self) -> u8 {
        self.0.last()
    }
}

fn main() {}
