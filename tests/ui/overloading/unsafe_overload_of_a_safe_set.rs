use overload_runtime::overload;

#[overload]
fn load(_: &u8) {}

#[overload(load)]
unsafe fn load(_: *const u8) {}

fn main() {}
