use overload_runtime::{Call, decorator};

#[decorator(sync)]
fn spawned<S: Send + 'static, A: Send + 'static, R: Send + 'static>(call: Call<S, A, R>) -> R {
    std::thread::spawn(move || call.proceed()).join().unwrap()
}

fn main() {}
