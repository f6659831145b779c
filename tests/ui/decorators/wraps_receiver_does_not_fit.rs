use overload_runtime::{Call, decorator, wraps};

#[decorator]
fn locked<S: std::ops::Deref<Target = String>, A, R>(call: Call<S, A, R>) -> R {
    call.proceed()
}

#[wraps(locked)]
fn double(n: u8) -> u8 {
    n * 2
}

fn main() {}
