use overload_runtime::{delegatable, delegate};

#[delegatable]
trait Shape {
    fn area(&self) -> f64;
    fn sides() -> u8;
}

struct Wrapper<T>(T);

#[delegate(self.0, all)]
impl<T: Shape> Shape for Wrapper<T> {}

fn main() {}
