use overload_runtime::overload;

struct Token<'a>(&'a str);

#[overload]
fn show(_: Token) {}

fn main() {}
