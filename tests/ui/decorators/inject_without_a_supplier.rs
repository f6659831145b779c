use overload_runtime::{decorators::retry, wraps};

#[wraps(retry(2))]
fn read(#[inject] text: &str) -> Result<usize, ()> {
    Ok(text.len())
}

fn main() {}
