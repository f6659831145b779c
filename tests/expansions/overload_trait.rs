//! A trait with overloads, and an impl of it.

use overload_runtime::overload;

#[overload]
trait Sink {
    fn put(&mut self, byte: u8);
    fn put(&mut self, text: &str);
}

#[overload]
impl Sink for Vec<u8> {
    fn put(&mut self, byte: u8) {
        self.push(byte);
    }

    fn put(&mut self, text: &str) {
        self.extend(text.bytes());
    }
}
