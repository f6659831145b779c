pub trait Shape {}

#[overload_runtime::singledispatch]
impl dyn Shape {
    pub fn area(#[dispatch] &self) -> f64;
}

fn main() {}
