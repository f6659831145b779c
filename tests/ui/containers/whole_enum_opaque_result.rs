use overload_runtime::{delegatable, delegate};

#[delegatable]
trait Shape {
    fn name(&self) -> impl ToString;
}

#[delegate(Shape)]
enum Any<T, U> {
    One(T),
    Other(U),
}

fn main() {}
