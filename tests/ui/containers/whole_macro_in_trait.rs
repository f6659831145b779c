use overload_runtime::delegatable;

macro_rules! measures {
    () => {
        fn area(&self) -> f64;
    };
}

#[delegatable]
trait Shape {
    measures!();
}

fn main() {}
