//! Methods that are forwarded to a field.
use overload_runtime::delegate;
struct Stack(Vec<u8>);
impl Stack {
    #[inline]
    fn push(&mut self, byte: u8) {
        self.0.push(byte)
    }
    #[inline]
    fn split_off(&mut self, at: usize) -> Self {
        Self(self.0.split_off(at))
    }
}
