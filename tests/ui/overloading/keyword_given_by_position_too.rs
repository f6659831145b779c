use overload_runtime::{call, overload};

#[overload]
fn connect(host: &str, #[default(80)] port: u16) -> String {
    format!("{host}:{port}")
}

#[overload(connect)]
fn connect(descriptor: i32) -> String {
    format!("{descriptor}")
}

fn main() {
    call!(connect("a", host = "b"));
}
