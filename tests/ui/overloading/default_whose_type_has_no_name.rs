#[overload_runtime::overload]
fn map<R>(value: u8, #[default(|same| same)] step: impl Fn(u8) -> R) -> R {
    step(value)
}

fn main() {}
