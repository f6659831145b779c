use overload_runtime::{dispatcher, singledispatch};

#[singledispatch(sealed)]
mod set {
    #[singledispatch]
    pub fn show<T>(_value: &T, _log: &mut dyn std::fmt::Write) {}
}

fn main() {
    assert_eq!(dispatcher!(set::show).audit(), []);
}
