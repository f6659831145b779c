use overload_runtime::{register, singledispatch};

#[singledispatch(sealed)]
mod set {
    use super::*;

    pub fn show<T>(value: &T);

    #[register(shwo)]
    fn byte(_: &u8) {}
}

fn main() {}
