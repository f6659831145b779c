use overload_runtime::{call, overload};

struct Pen;

impl Pen {
    #[overload]
    fn draw(&self, _text: &str, #[default] _size: u8) {}
}

fn main() {
    call!(Pen.draw(size = 1));
}
