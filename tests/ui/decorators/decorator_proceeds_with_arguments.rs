use overload_runtime::{Call, decorator};

#[decorator]
fn logged<S, R>(call: Call<S, (u8,), R>) -> R {
    call.proceed(1)
}

fn main() {}
