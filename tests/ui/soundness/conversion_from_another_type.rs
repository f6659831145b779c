// The closure would read a byte as a string.
#![forbid(unsafe_code)]
use overload_runtime::converts;

converts!(u8 => usize, |text: &String| text.len());

fn main() {}
