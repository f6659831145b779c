use overload_runtime::delegate;

struct Stack(Vec<u8>);

#[delegate(self.0)]
impl Stack {
    #[returns(Self)]
    fn as_slice(&self) -> Self;
}

fn main() {}
