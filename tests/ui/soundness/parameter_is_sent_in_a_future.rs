// The future would carry an `Rc` to another thread.
#![forbid(unsafe_code)]
use overload_runtime::singledispatch;
use std::any::Any;
use std::rc::Rc;

#[singledispatch]
async fn visit(_value: Rc<dyn Any>) {}

fn main() {
    let future = visit(Rc::new(1));
    std::thread::spawn(move || drop(future));
}
