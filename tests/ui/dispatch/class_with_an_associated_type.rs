use overload_runtime::class;

#[class]
trait Source: std::any::Any {
    type Item;
}

#[class]
impl Source for String {
    type Item = char;
}

fn main() {}
