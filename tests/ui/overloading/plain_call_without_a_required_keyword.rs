#[overload_runtime::overload]
fn join(#[variadic] _parts: &[&str], _separator: &str) {}

fn main() {
    join();
}
