use overload_runtime::overload;

#[overload]
fn show(_: i32) {}

#[overload(show)]
fn show(value: f64) -> impl std::fmt::Display {
    value
}

fn main() {
    show(1.0).to_string();
}
