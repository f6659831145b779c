use overload_runtime::{delegatable, delegate};

#[delegatable]
trait Shape<Unit> {
    fn area(&self) -> Unit;
}

struct Wrapper<T>(T);

#[delegate(self.0, all)]
impl<T: Shape<f64>> Shape for Wrapper<T> {}

fn main() {}
