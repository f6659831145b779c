use overload_runtime::{delegatable, delegate};

#[delegatable]
trait Shape {
    const SIDES: u8;
}

#[delegate(Shape)]
enum Any<T> {
    Other(T),
}

fn main() {}
