use overload_runtime::overload;

#[overload]
fn sum() {}

#[overload(sum)]
fn sum(
    _: u8, _: u8, _: u8, _: u8, _: u8, _: u8, _: u8, _: u8, _: u8,
    _: u8, _: u8, _: u8, _: u8, _: u8, _: u8, _: u8, _: u8,
) {}

fn main() {}
