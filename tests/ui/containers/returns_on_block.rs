use overload_runtime::delegate;

struct Stack(Vec<u8>);

#[delegate(self.0)]
#[returns(Self)]
impl Stack {
    fn len(&self) -> usize;
}

fn main() {}
