#[overload_runtime::class(skip)]
struct Holder<T = &'static str>(T);

#[overload_runtime::singledispatch(sealed, borrowed)]
mod set {
    pub fn keep<T>(_value: T) -> Option<&'static str> {
        None
    }

    #[register(keep)]
    fn for_good(value: super::Holder) -> Option<&'static str> {
        Some(value.0)
    }
}

fn main() {}
