use overload_runtime::{Call, decorator, wraps};

#[decorator]
fn given<S, A, R, T>(call: Call<S, A, R>, _value: T) -> R {
    call.proceed()
}

fn limit() {}

#[wraps(given(limit))]
fn is_unlimited(#[outer] limit: Option<u8>) -> bool {
    matches!(limit, None)
}

fn main() {}
