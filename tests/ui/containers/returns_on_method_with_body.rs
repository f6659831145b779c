use overload_runtime::delegate;

struct Stack(Vec<u8>);

#[delegate(self.0)]
impl Stack {
    #[returns(Self)]
    fn copy(&self) -> Self {
        Self(self.0.clone())
    }
}

fn main() {}
