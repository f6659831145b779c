// A method from outside would take `'static` for every `'a`.
#![forbid(unsafe_code)]
use overload_runtime::{register, singledispatch};
use std::any::Any;

struct Notes;

#[singledispatch]
impl<'a> Notes {
    #[singledispatch]
    fn add(&self, _topic: &dyn Any, _text: &'a str) {}
}

#[register(Notes::add)]
fn add_byte(_notes: &Notes, _topic: &u8, _text: &'static str) {}

fn main() {}
