trait Value: Clone {}

#[overload_runtime::overload]
trait Sink: Value {
    fn put(&self, text: &str);
    fn put(&self, number: i64);
}

fn main() {}
