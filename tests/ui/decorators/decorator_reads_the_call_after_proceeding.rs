use overload_runtime::{Call, decorator};

#[decorator]
fn logged<S, A: std::fmt::Debug, R>(call: Call<S, A, R>) -> R {
    let result = call.proceed();
    println!("{:?}", call.args());
    result
}

fn main() {}
