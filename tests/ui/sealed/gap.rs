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

    pub fn meet(a: &Value, b: &Value);

    #[register(meet, symmetric)]
    fn byte(_: &u8, _: &Value) {}

    #[register(meet)]
    fn letters(_: &char, _: &char) {}
}

fn main() {}
