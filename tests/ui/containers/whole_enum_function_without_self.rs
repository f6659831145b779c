use overload_runtime::{delegatable, delegate};

#[delegatable]
trait Shape {
    fn area(&self) -> f64;
    fn unit() -> Self;
}

#[delegate(Shape)]
enum Any<T> {
    Other(T),
}

fn main() {}
