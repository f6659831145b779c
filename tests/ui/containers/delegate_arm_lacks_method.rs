use overload_runtime::delegate;

enum Value {
    Text(String),
    Number(u8),
}

#[delegate(match self { Self::Text(text) => text, Self::Number(number) => number })]
impl Value {
    fn len(&self) -> usize;
}

fn main() {}
