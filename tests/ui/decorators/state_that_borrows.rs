#![forbid(unsafe_code)]
use overload_runtime::{Call, decorator};

#[decorator(sync)]
fn remembering<'a, S, R>(call: Call<S, (&'a str,), R>) -> R {
    let text = call.args().0;
    call.state_with(|| text);
    call.proceed()
}

fn main() {}
