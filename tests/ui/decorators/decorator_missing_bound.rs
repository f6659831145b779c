use overload_runtime::{Call, decorator};

#[decorator]
fn logged<S, A, R>(call: Call<S, A, R>) -> R {
    println!("{:?}", call.args());
    call.proceed()
}

fn main() {}
