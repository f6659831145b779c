use overload_runtime::{decorators::{Cache, cache_in}, wraps};

struct Counter(Cache);

impl Counter {
    #[wraps(cache_in(&self.0))]
    fn get(&mut self) -> u8 {
        1
    }
}

fn main() {}
