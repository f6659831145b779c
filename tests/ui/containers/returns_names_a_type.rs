use overload_runtime::delegate;

struct Stack(Vec<u8>);

#[delegate(self.0)]
impl Stack {
    #[returns(Vec<u8>)]
    fn to_vec(&self) -> Vec<u8>;
}

fn main() {}
