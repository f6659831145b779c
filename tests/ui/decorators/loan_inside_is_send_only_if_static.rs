use overload_runtime::{Call, decorator};

struct Handle<'a>(*mut &'a u8);

unsafe impl Send for Handle<'static> {}

#[decorator(sends, injects = Handle<'_>)]
async fn with_handle<A: Send>(call: Call<(), A, ()>) {
    let number = 1;
    let run = call.proceed_with(Handle(&mut &number));
    std::thread::scope(|scope| drop(scope.spawn(move || drop(run))));
}

fn main() {}
