use overload_runtime::{register, singledispatch};

#[singledispatch(sealed)]
mod set {
    use super::*;

    pub fn read<T>(_value: &T) {}

    #[register(read)]
    unsafe fn pointer(_: &*const u8) {}
}

fn main() {}
