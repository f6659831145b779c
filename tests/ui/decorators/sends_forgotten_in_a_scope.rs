use overload_runtime::{Call, decorator};

#[decorator(sync)]
fn scoped<S: Send, A: Send, R: Send>(call: Call<S, A, R>) -> R {
    std::thread::scope(|scope| scope.spawn(|| call.proceed()).join().unwrap())
}

fn main() {}
