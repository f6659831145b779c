#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator, wraps};

#[decorator(sends)]
async fn spawned<R: Send + 'static>(call: Call<(), (), R>) -> R {
    tokio::spawn(call.proceed()).await.unwrap()
}

#[wraps(spawned)]
async fn read() -> u8 {
    let shared = std::rc::Rc::new(1);
    tokio::task::yield_now().await;
    *shared
}

fn main() {}
