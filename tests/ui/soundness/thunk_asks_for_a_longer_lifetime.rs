// The method would keep a `&'a str` for ever.
#![forbid(unsafe_code)]
use overload_runtime::{register, singledispatch};
use std::any::Any;

struct Scanner<'a>(&'a str);

#[singledispatch]
impl<'a> Scanner<'a> {
    fn skip(&self, _token: &dyn Any, _rest: &'a str) {}

    #[register(Self::skip)]
    fn skip_byte(&self, _token: &u8, _rest: &'static str) {}
}

fn main() {}
