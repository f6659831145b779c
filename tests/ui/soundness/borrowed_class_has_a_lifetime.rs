#[overload_runtime::class]
struct Text<'a>(&'a str);

#[overload_runtime::singledispatch(sealed, borrowed)]
mod set {
    pub fn keep<T>(_value: T) -> Option<&'static str> {
        None
    }

    #[register(keep)]
    fn for_good(value: super::Text<'static>) -> Option<&'static str> {
        Some(value.0)
    }
}

fn main() {}
