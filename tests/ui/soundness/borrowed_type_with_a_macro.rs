// A procedural macro could give the cast another lifetime than the declaration.
macro_rules! text {
    () => {
        &str
    };
}

#[overload_runtime::singledispatch(sealed, borrowed)]
mod set {
    pub fn first<T>(_pair: (T, text!())) {}

    #[register(first)]
    fn byte(_: (u8, &str)) {}
}

fn main() {}
