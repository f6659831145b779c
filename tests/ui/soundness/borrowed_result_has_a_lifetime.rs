#[overload_runtime::singledispatch(sealed, borrowed)]
mod set {
    // With `T = Reader<'short>`, this function would get a borrow that it keeps too long.
    type Reader<'a> = fn(&'a str);

    pub fn reader<T>() -> Option<T> {
        None
    }

    #[register(reader)]
    fn keeper() -> Option<Reader<'static>> {
        Some(|text| drop(std::thread::spawn(move || text.len())))
    }
}

fn main() {}
