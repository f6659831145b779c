use overload_runtime::is_a;
use std::fmt::Display;

is_a!(String: Display, |text| {
    let kept: &'static String = text;
    Some(kept)
});

fn main() {}
