use overload_runtime::{call, overload};

struct Pen;

#[overload]
impl Pen {
    fn draw(&self, _radius: f64) {}
    fn draw(&self, _text: &str) {}
    fn draw(&self, _x: f64, _y: f64, #[default(1)] _width: u8) {}
}

fn main() {
    call!(Pen.draw());
}
