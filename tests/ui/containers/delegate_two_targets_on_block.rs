use overload_runtime::delegate;

struct Pair(Vec<u8>, String);

#[delegate(self.0)]
#[delegate(self.1)]
impl Pair {
    fn clear(&mut self);
}

fn main() {}
