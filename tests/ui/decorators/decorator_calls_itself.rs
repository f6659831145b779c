use overload_runtime::{Call, decorator};

#[decorator]
fn again<S, A, T>(mut call: Call<S, A, Option<T>>, left: u32) -> Option<T> {
    match call.attempt() {
        None if left > 0 => again(call, left - 1),
        result => result,
    }
}

fn main() {}
