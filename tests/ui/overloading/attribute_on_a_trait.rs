use overload_runtime::overload;

#[overload]
trait Draw {
    fn draw(&self, radius: f64);
    fn draw(&self, text: &str);
}

fn main() {}
