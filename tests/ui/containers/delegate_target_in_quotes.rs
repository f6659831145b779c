use overload_runtime::delegate;

struct Stack(Vec<u8>);

#[delegate("self.0")]
impl Stack {
    #[returns(Some)]
    fn len(&self) -> Option<usize>;
}

fn main() {
    Stack(Vec::new()).len();
}
