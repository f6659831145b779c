use overload_runtime::decorators::{Memo, cache_in};
use overload_runtime::wraps;

static LENGTHS: Memo<(String,), usize> = Memo::new();

#[wraps(cache_in(&LENGTHS))]
fn length(word: &str) -> usize {
    word.len()
}

fn main() {}
