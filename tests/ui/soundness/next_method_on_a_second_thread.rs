// The method has a `Sync` part, but the next one gets the whole.
#![forbid(unsafe_code)]
use overload_runtime::{next_method, register, singledispatch};
use std::any::Any;

#[singledispatch]
fn visit(_value: &dyn Any) {}

#[register(visit, around)]
fn elsewhere(_part: &u8) {
    std::thread::scope(|scope| drop(scope.spawn(|| next_method!())));
}

fn main() {}
