use overload_runtime::{call, overload};

#[overload]
unsafe fn load(_address: usize, #[default] _offset: usize) {}

fn main() {
    load(0);
    call!(load(0, 1));
    call!(load(0, offset = 1));
}
