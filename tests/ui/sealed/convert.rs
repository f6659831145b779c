use overload_runtime::singledispatch;

#[singledispatch(sealed)]
mod set {
    #[singledispatch(convert)]
    pub fn show<T>(_value: &T) {}
}

fn main() {
    set::show(&1);
}
