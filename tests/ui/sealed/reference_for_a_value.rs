use overload_runtime::{register, singledispatch};

#[singledispatch(sealed)]
mod set {
    use super::*;

    pub fn show<T>(_value: T) {}

    #[register(show)]
    fn text(_: &String) {}
}

fn main() {}
