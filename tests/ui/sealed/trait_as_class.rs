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

    pub fn show(_value: &Value) {}

    #[register(show)]
    fn debug(_: &dyn std::fmt::Debug) {}
}

fn main() {}
