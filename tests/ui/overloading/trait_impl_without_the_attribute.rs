use overload_runtime::overload;

#[overload]
trait Sink {
    fn put(&self, text: &str);
    fn put(&self, number: i64);
}

impl Sink for () {
    fn put(&self, _text: &str) {}
}

fn main() {}
