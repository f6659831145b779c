use overload_runtime::{delegatable, delegate};

#[delegatable]
trait Shape {
    type Unit;
    fn area(&self) -> Self::Unit;
}

struct Wrapper<T>(T);

#[delegate(self.0, all)]
impl<T: Shape> Shape for Wrapper<T> {}

fn main() {}
