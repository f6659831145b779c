use overload_runtime::overload;

#[overload]
fn load(_value: u8) {}

#[overload(load)]
unsafe fn load(_pointer: *const u8) {}

fn main() {
    load(std::ptr::null::<u8>());
}
