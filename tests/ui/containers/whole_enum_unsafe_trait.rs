use overload_runtime::{delegatable, delegate};

#[delegatable]
unsafe trait Shape {
    fn area(&self) -> f64;
}

#[delegate(Shape)]
enum Any<T> {
    Other(T),
}

fn main() {}
