use overload_runtime::{call, overload};

#[overload]
unsafe fn load(_address: usize) {}

#[overload(load)]
unsafe fn load(_offset: i32) {}

fn main() {
    call!(load(1));
}
