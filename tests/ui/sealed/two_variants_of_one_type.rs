use overload_runtime::{register, singledispatch};

#[singledispatch(sealed)]
mod set {
    use super::*;

    #[overload_runtime::class]
    pub enum Length {
        Meters(f64),
        Feet(f64),
    }

    pub fn show(_length: &Length) {}

    #[register(show)]
    fn float(_: &f64) {}
}

fn main() {}
