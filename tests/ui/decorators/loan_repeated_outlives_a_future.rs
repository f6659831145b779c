#![forbid(unsafe_code)]
use overload_runtime::{decorators::retry, wraps};

#[wraps(retry(2))]
async fn leak(text: &'static mut String) -> Result<(), ()> {
    std::thread::spawn(move || text.clear());
    Err(())
}

fn main() {}
