use overload_runtime::{class, singledispatch};

#[class]
enum Token<'a> {
    Word(&'a str),
}

#[singledispatch]
fn show(_token: &Token<'_>) {}

fn main() {}
