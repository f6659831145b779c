use overload_runtime::delegate;

mod shapes {
    pub struct Area;

    #[overload_runtime::delegatable]
    pub trait Shape {
        fn area(&self) -> Area;
        fn scale(&mut self, to: Area);
    }
}
use shapes::Shape;

#[delegate(Shape)]
enum Any<T> {
    Other(T),
}

fn main() {}
