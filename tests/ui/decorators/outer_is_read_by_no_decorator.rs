#![deny(unused_variables)]
use overload_runtime::{Call, decorator, wraps};

#[decorator]
fn given<S, A, R, T>(call: Call<S, A, R>, _value: T) -> R {
    call.proceed()
}

#[wraps(given(1))]
fn greet(#[outer] name: String) {}

fn main() {
    greet(String::new());
}
