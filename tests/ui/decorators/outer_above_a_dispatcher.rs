use overload_runtime::{Call, decorator, singledispatch, wraps};

#[decorator]
fn given<S, A, R, T>(call: Call<S, A, R>, _value: T) -> R {
    call.proceed()
}

#[wraps(given(verbose))]
#[singledispatch]
fn size(_: &dyn std::any::Any, #[outer] verbose: bool) -> u8 {
    verbose.into()
}

fn main() {}
