use overload_runtime::{Call, decorator, wraps};

#[decorator(injects = u8)]
fn with_one<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed_with(1)
}

#[wraps(with_one)]
fn double(#[outer] #[inject] n: u8) -> u8 {
    n * 2
}

fn main() {}
