use overload_runtime::{register, singledispatch};

#[singledispatch(sealed)]
mod set {
    use super::*;

    pub fn show<T>(_value: T) {}

    #[register(show, when = text.into_bytes().is_empty())]
    fn empty(text: String) {}
}

fn main() {}
