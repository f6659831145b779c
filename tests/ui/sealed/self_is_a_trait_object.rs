pub trait Shape: std::any::Any {}

#[overload_runtime::singledispatch(sealed)]
impl dyn Shape {
    pub fn area(#[dispatch] &self) -> f64;
}

fn main() {}
