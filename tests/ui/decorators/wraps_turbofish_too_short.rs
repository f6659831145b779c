use overload_runtime::{Call, decorator, wraps};

#[decorator]
fn logged<S, A, T, E, Label: Default>(call: Call<S, A, Result<T, E>>, _label: Label) -> Result<T, E> {
    call.proceed()
}

#[wraps(logged::<_, _, u8, String>("half"))]
fn half(n: u8) -> Result<u8, String> {
    Ok(n / 2)
}

fn main() {}
