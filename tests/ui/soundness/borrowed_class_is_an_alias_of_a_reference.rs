type Text = &'static str;

#[overload_runtime::singledispatch(sealed, borrowed)]
mod set {
    pub fn keep<T>(_value: T) -> Option<&'static str> {
        None
    }

    #[register(keep)]
    fn for_good(value: super::Text) -> Option<&'static str> {
        Some(value)
    }
}

fn main() {}
