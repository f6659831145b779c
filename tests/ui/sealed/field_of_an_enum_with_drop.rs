use overload_runtime::{class, singledispatch};

#[class]
pub enum Value {
    Text(String),
}

impl Drop for Value {
    fn drop(&mut self) {}
}

#[singledispatch(sealed)]
mod set {
    pub fn show(_value: super::Value) {}

    #[register(show)]
    fn text(_: String) {}
}

fn main() {}
