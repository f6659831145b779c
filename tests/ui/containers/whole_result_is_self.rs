use overload_runtime::{delegatable, delegate};

#[delegatable]
trait Shape {
    fn scaled(&self, factor: f64) -> Self;
}

struct Wrapper<T>(T);

#[delegate(self.0, all)]
impl<T: Shape> Shape for Wrapper<T> {}

fn main() {}
