use overload_runtime::delegate;

trait Shape {
    fn area(&self) -> f64;
}

#[delegate(Shape)]
enum Any<T> {
    Other(T),
}

fn main() {}
