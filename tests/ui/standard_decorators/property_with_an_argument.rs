use overload_runtime::{decorators::cached_property, wraps};

struct Page(std::cell::OnceCell<usize>);

impl Page {
    #[wraps(cached_property(&self.0) -> &usize)]
    fn count(&self, word: &str) -> usize {
        word.len()
    }
}

fn main() {}
