use overload_runtime::delegate;

struct Stack(Vec<u8>);

#[delegate(self.0)]
impl Stack {
    #[returns(Self)]
    #[returns(Some)]
    fn to_vec(&self) -> Option<Self>;
}

fn main() {}
