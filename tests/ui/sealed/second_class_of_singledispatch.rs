#[overload_runtime::singledispatch(sealed)]
mod set {
    pub fn convert<From, To>(_value: From) -> Option<To>;

    #[register(convert)]
    fn widen(byte: u8) -> Option<char> {
        Some(byte.into())
    }
}

fn main() {}
