use overload_runtime::{register, singledispatch};
use std::any::Any;

#[singledispatch]
async fn send(value: &(dyn Any + Sync));

#[register(send)]
async fn send_number(_: &i64) {
    let _shared = std::rc::Rc::new(0);
    std::future::ready(()).await;
}

fn main() {}
