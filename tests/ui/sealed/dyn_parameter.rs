use overload_runtime::{register, singledispatch};

#[singledispatch(sealed)]
mod set {
    use super::*;

    pub fn show(_value: &dyn std::any::Any) {}

    #[register(show)]
    fn byte(_: &u8) {}
}

fn main() {}
