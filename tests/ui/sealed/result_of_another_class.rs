use overload_runtime::{register, singledispatch};

#[singledispatch(sealed)]
mod set {
    use super::*;

    pub fn double<T>(value: T) -> T {
        value
    }

    #[register(double)]
    fn byte(byte: u8) -> u16 {
        u16::from(byte) * 2
    }
}

fn main() {}
