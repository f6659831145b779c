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

    pub fn show(value: &Value);

    #[register(show, when = *byte > 0)]
    fn positive(byte: &u8) {}
}

fn main() {}
