use overload_runtime::overload;

#[overload]
fn pad(#[default("8")] _width: usize, #[default] _filler: char) {}

fn main() {}
