#[overload_runtime::singledispatch(sealed, borrowed)]
mod set {
    pub fn printer<T>(_text: &str) -> Box<dyn Fn(T)>;

    #[register(printer)]
    fn with_borrow(text: &str) -> Box<dyn Fn(u8) + '_> {
        Box::new(move |_| println!("{text}"))
    }
}

fn main() {}
