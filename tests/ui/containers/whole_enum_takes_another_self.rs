use overload_runtime::{delegatable, delegate};

#[delegatable]
trait Shape {
    fn meets(&self, other: &Self) -> bool;
}

#[delegate(Shape)]
enum Any<T> {
    Other(T),
}

fn main() {}
