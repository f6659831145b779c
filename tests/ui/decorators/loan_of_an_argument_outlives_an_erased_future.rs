#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator, wraps};

#[decorator(injects = u8)]
async fn later<A>(call: Call<(), A, ()>) -> impl Future<Output = ()> {
    call.proceed_with(1)
}

#[wraps(later -> impl Future<Output = ()> + 'static)]
async fn print(#[inject] number: u8, text: &str) {
    println!("{number} {text}");
}

fn main() {}
