use overload_runtime::{decorators, wraps};

struct Book {
    counts: decorators::Cache,
}

impl Book {
    #[wraps(decorators::cache_in(&self.counts))]
    fn count(&mut self, word: &str) -> usize {
        word.len()
    }
}

fn main() {}
