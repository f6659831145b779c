use overload_runtime::{register, singledispatch};

struct Printer;

#[singledispatch(sealed)]
impl Printer {
    #[singledispatch]
    fn show<T>(&self, _value: &T) {}
}

impl Printer {
    #[register(Printer::show)]
    fn letter(&self, _: &char) {}
}

fn main() {}
