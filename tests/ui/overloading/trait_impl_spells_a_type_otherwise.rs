use overload_runtime::overload;

#[overload]
trait Sink {
    fn put(&self, text: &str);
    fn put(&self, number: i64);
}

#[overload]
impl Sink for () {
    fn put(&self, _text: &str) {}
    fn put(&self, _number: std::primitive::i64) {}
}

fn main() {}
