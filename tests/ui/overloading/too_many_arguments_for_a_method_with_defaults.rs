use overload_runtime::{call, overload};

struct Pen;

#[overload]
impl Pen {
    fn draw(&self, _x: f64, #[default(1)] _width: u8) {}
}

fn main() {
    call!(Pen.draw(1.0, 2, 3));
}
