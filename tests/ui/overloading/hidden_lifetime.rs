use overload_runtime::overload;

#[overload]
fn show(_: std::borrow::Cow<str>) {}

fn main() {}
