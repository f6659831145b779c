#[overload_runtime::singledispatch(sealed, borrowed)]
mod set {
    pub fn keep<T>(_value: T) -> Option<&'static str> {
        None
    }

    #[register(keep)]
    fn for_good(value: Option<(u8, &'static str)>) -> Option<&'static str> {
        Some(value?.1)
    }
}

fn main() {}
