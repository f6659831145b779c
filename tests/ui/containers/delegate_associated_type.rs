use overload_runtime::delegate;

struct Bytes(std::vec::IntoIter<u8>);

#[delegate(self.0)]
impl Iterator for Bytes {
    type Item;
    fn next(&mut self) -> Option<Self::Item>;
}

fn main() {}
