use overload_runtime::overload;

struct Token;

#[overload(dyn)]
fn spend(_: Token) {}

fn main() {}
