use overload_runtime::{register, singledispatch};

#[singledispatch(sealed)]
mod set {
    use super::*;

    pub fn show<T: ?Sized>(_value: &T) {}

    #[register(show)]
    fn byte(_: &u8) {}
}

fn main() {}
