// Any attribute that leaves the trait as it is can stand in for mockall's.
use async_trait::async_trait as automock;
use overload_runtime::overload;

#[overload]
#[automock]
trait Sink {
    fn put(&self, byte: u8);
    fn put(&self, text: &str);
}

fn main() {}
