use overload_runtime::{decorators::retry, wraps};

struct Counter(u8);

impl Counter {
    #[wraps(retry(3))]
    fn get(&mut self) -> Result<&mut u8, ()> {
        Ok(&mut self.0)
    }
}

fn main() {}
