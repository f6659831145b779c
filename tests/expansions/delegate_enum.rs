//! A trait's macro, and the call that it makes for `#[delegate(Shape)]` on an enum.

use overload_runtime::__private::delegate::delegated_impl;
use overload_runtime::delegatable;

#[delegatable]
trait Shape {
    fn area(&self) -> f64;
}

delegated_impl! {
    [trait Shape {
        #[area]
        fn area(&self) -> f64;
    }]
    (Shape)
    enum Any<T> {
        Circle(Circle),
        Other(T),
    }
}
