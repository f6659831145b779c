use overload_runtime::overload;

struct Pen;

impl Pen {
    #[overload]
    fn draw(&self, _: f64) {}
    #[overload(draw)]
    fn draw(&self, _: &str) {}
}

fn main() {}
