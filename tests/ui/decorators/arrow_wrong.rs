use overload_runtime::{Call, decorator, wraps};

#[decorator]
fn some<S, A, R>(call: Call<S, A, R>) -> Option<R> {
    Some(call.proceed())
}

#[wraps(some -> Option<u16>)]
async fn one() -> u8 {
    1
}

fn main() {}
