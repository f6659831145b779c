use overload_runtime::{Call, decorator};

#[decorator]
fn logged<S, A, R>(call: Call<S, A, R>, #[default("info")] level: &str) -> R {
    println!("{level}");
    call.proceed()
}

fn main() {}
