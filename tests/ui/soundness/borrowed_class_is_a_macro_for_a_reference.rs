macro_rules! text {
    () => {
        &'static str
    };
}

#[overload_runtime::singledispatch(sealed, borrowed)]
mod set {
    pub fn keep<T>(_value: T) -> Option<&'static str> {
        None
    }

    #[register(keep)]
    fn for_good(value: text!()) -> Option<&'static str> {
        Some(value)
    }
}

fn main() {}
