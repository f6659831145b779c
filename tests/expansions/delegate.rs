//! Methods that are forwarded to a field.

use overload_runtime::delegate;

struct Stack(Vec<u8>);

#[delegate(self.0)]
impl Stack {
    fn push(&mut self, byte: u8);
    #[returns(Self)]
    fn split_off(&mut self, at: usize) -> Self;
}
