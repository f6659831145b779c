use overload_runtime::{Call, decorator};

#[decorator]
fn logged(call: Call) {
    call.proceed()
}

fn main() {}
