use overload_runtime::delegate;

struct Pair(Vec<u8>, String);

#[delegate(self.0)]
impl Pair {
    #[delegate]
    fn clear(&mut self);
}

fn main() {}
