use overload_runtime::{Call, decorator, wraps};

#[decorator]
fn given<S, A, R, T>(call: Call<S, A, R>, _value: T) -> R {
    call.proceed()
}

struct Door;

impl Door {
    #[wraps(given(1))]
    fn open(#[outer] &self) {}
}

fn main() {}
