use overload_runtime::overload;

#[overload]
fn each(#[default(|| ())] _step: impl Fn()) {}

fn main() {}
