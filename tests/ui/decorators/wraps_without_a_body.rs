use overload_runtime::{decorators::retry, wraps};

trait Source {
    #[wraps(retry(3))]
    fn read(&self) -> Result<u8, ()>;
}

fn main() {}
