use overload_runtime::{decorators::cached_property, wraps};

struct Page(std::cell::Cell<Option<usize>>);

impl Page {
    #[wraps(cached_property(&self.0) -> &usize)]
    fn count(&self) -> usize {
        1
    }
}

fn main() {}
