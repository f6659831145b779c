use overload_runtime::{register, singledispatch};

#[singledispatch(sealed)]
mod set {
    use super::*;

    pub enum Value {
        Byte(u8),
    }

    pub fn show(_value: &Value) {}

    #[register(show)]
    fn byte(_: &u8) {}
}

fn main() {}
