use overload_runtime::{Call, decorator};

#[decorator]
fn optional<S, A, R>(call: Call<S, A, R>) -> Option<R> {
    Some(call.proceed())
}

fn main() {}
