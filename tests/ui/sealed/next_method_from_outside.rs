use overload_runtime::{next_method, register, singledispatch};

#[singledispatch(sealed)]
mod set {
    #[singledispatch]
    pub fn show<T>(_value: &T, _log: &mut dyn std::fmt::Write) {}
}

#[register(set::show, T = [u8, char], when = true)]
fn letter<T>(_: &T, _: &mut dyn std::fmt::Write) {
    next_method!();
}

fn main() {}
