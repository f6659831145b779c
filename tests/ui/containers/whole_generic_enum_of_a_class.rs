use overload_runtime::{class, delegatable, delegate};

#[class]
#[delegatable]
trait Shape: std::any::Any {
    fn area(&self) -> f64;
}

#[delegate(Shape)]
enum Any<T> {
    Other(T),
}

fn main() {}
