use overload_runtime::delegate;

struct Pair(Vec<u8>, String);

impl Pair {
    #[delegate(self.0)]
    #[delegate(self.1)]
    fn clear(&mut self);
}

fn main() {}
