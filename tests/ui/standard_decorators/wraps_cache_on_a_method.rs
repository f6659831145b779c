use overload_runtime::{decorators::cache, wraps};

struct Counter(u8);

impl Counter {
    #[wraps(cache)]
    fn get(&self) -> u8 {
        self.0
    }
}

fn main() {}
