use overload_runtime::wraps;

struct Counter(u8);

impl Counter {
    #[wraps(skip)]
    fn get(&self) -> u8 {
        self.0
    }
}

fn main() {}
