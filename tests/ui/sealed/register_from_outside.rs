use overload_runtime::{register, singledispatch};

#[singledispatch(sealed)]
mod set {
    use super::*;

    #[singledispatch]
    pub fn show<T>(_value: &T) {}
}

#[register(set::show)]
fn letter(_: &char) {}

fn main() {}
