use overload_runtime::{Call, decorator, wraps};

#[decorator]
fn given<S, A, R, T>(call: Call<S, A, R>, _value: T) -> R {
    call.proceed()
}

#[wraps(given(name), given(name))]
fn greet(#[outer] name: String) {}

fn main() {}
