use overload_runtime::overload;

#[overload]
fn length(text: &str, #[default] _extra: u8) -> u8 {
    text.len()
}

fn main() {
    length("a");
}
