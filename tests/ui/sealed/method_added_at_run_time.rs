use overload_runtime::{add_method, singledispatch};

#[singledispatch(sealed)]
mod set {
    #[singledispatch]
    pub fn show<T>(_value: &T, _log: &mut dyn std::fmt::Write) {}
}

fn main() {
    add_method!(set::show, |_: &char, _: &mut dyn std::fmt::Write| ());
}
