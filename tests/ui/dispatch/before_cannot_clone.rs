use overload_runtime::{register, singledispatch};
use std::any::Any;

struct Token;

#[singledispatch]
fn spend(value: &dyn Any, token: Token);

#[register(spend, before)]
fn announce(_: &i64, _: Token) {}

fn main() {}
