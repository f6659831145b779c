use overload_runtime::overload;

#[overload]
fn show(_value: impl std::fmt::Debug) {}

#[overload(show)]
fn show(_flag: bool) {}

fn main() {
    show(true);
}
