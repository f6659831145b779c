use overload_runtime::{register, singledispatch};

#[singledispatch(sealed)]
mod set {
    use super::*;

    pub unsafe fn read<T>(_value: &T) {}

    #[register(read)]
    pub fn byte(_: &u8) {
        overload_runtime::next_method!()
    }
}

fn main() {}
