use overload_runtime::{decorators::cache, wraps};

// One table serves every lifetime, so a later call would get an earlier call's borrow.
#[wraps(cache(key = ()))]
fn first<'text>(text: &'text str) -> &'text str {
    text
}

fn main() {}
