use overload_runtime::{Call, decorator, wraps};

#[decorator]
fn at_most<S, A>(call: Call<S, A, u8>, limit: u8) -> u8 {
    call.proceed().min(limit)
}

#[wraps(at_most)]
fn double(n: u8) -> u8 {
    n * 2
}

fn main() {}
