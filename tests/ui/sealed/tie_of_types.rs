use overload_runtime::{register, singledispatch};

#[singledispatch(sealed)]
mod set {
    use super::*;

    pub fn show<T>(_value: &T) {}

    #[register(show, N = [u8, u16])]
    fn unsigned<N>(_: &N) {}

    #[register(show, N = [u8, i8])]
    fn small<N>(_: &N) {}
}

fn main() {}
