use overload_runtime::overload;

struct Pen;

#[overload]
impl Pen {
    fn draw(&self, _: f64) {}
    fn draw(self, _: &str) {}
}

fn main() {}
