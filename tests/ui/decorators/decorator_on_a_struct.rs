use overload_runtime::decorator;

#[decorator]
struct Logged;

fn main() {}
