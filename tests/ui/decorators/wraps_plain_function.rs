use overload_runtime::{Call, wraps};

fn plain<S, A, R>(call: Call<S, A, R>) -> R {
    call.proceed()
}

#[wraps(plain)]
fn double(n: u8) -> u8 {
    n * 2
}

fn main() {}
