use overload_runtime::{delegatable, delegate};

#[delegatable]
trait Shape {
    fn area(&self) -> f64;
    fn sides(&self) -> u8;
}

#[delegate(Shape)]
enum Any {
    Text(String),
}

fn main() {}
