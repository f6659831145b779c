use overload_runtime::{class, multidispatch, register};

#[class]
pub enum Value {
    Byte(u8),
    Letter(char),
    Flag(bool),
    Nothing,
}

#[multidispatch(sealed)]
mod set {
    use super::*;

    pub fn size(_value: &Value) -> usize {
        0
    }

    #[register(size)]
    fn byte(byte: &u8) -> u8 {
        *byte
    }
}

fn main() {}
