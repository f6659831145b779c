use overload_runtime::delegate;
use std::fmt;

struct Stack(Vec<u8>);

#[delegate(self.0)]
impl fmt::Display for Stack {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result;
}

fn main() {}
