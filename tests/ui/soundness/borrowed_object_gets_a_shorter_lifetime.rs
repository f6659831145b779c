#[overload_runtime::singledispatch(sealed, borrowed)]
mod set {
    pub fn replace<T>(_slot: &mut Box<dyn Fn(T)>, _text: &str) {}

    #[register(replace)]
    fn with_borrow<'a>(slot: &mut Box<dyn Fn(u8) + 'a>, text: &'a str) {
        *slot = Box::new(move |_| println!("{text}"));
    }
}

fn main() {}
