#[overload_runtime::singledispatch(sealed, borrowed)]
mod set {
    pub fn keep<'a, T>(_short: &T, long: &'a T) -> &'a T {
        long
    }

    #[register(keep)]
    fn swapped<'a>(short: &'a u8, _long: &u8) -> &'a u8 {
        short
    }
}

fn main() {}
