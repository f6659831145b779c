use overload_runtime::{Call, decorator, decorators::retry, wraps};

#[decorator]
fn fallible<S, A, R>(call: Call<S, A, R>) -> Result<R, ()> {
    Ok(call.proceed())
}

#[wraps(retry(2), fallible)]
async fn one() -> u8 {
    1
}

fn main() {}
