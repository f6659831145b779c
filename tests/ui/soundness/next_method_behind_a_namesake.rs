// The thunk would call the inherent `number`, which could hand its call on to the other.
#![forbid(unsafe_code)]
use overload_runtime::{next_method, register, singledispatch};
use std::any::Any;

struct Printer;

impl Printer {
    #[singledispatch]
    fn print(&self, _value: &dyn Any) {}

    fn number(&self, _number: &u8) {}
}

trait Numbers {
    fn number(&self, number: &u8);
}

impl Numbers for Printer {
    #[register(Printer::print)]
    fn number(&self, _number: &u8) {
        next_method!()
    }
}

fn main() {}
