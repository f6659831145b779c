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

    pub fn meet(_a: &Value, _b: &Value) {}

    #[register(meet)]
    fn left(_: &u8, _: &Value) {}

    #[register(meet)]
    fn right(_: &Value, _: &char) {}
}

fn main() {}
