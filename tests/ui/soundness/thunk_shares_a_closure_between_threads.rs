// Every thread can call it.
#![forbid(unsafe_code)]
use overload_runtime::{add_method, singledispatch};
use std::any::Any;
use std::rc::Rc;

#[singledispatch]
fn count(_value: &dyn Any) -> usize {
    0
}

fn main() {
    let shared = Rc::new(());
    add_method!(count, move |_: &u8| Rc::strong_count(&shared.clone()));
}
