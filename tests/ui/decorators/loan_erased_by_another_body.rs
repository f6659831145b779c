#![forbid(unsafe_code)]
use overload_runtime::__private::decorator::{ErasesFuture, Returns, Supplied, type_of};

fn erase(supplied: Supplied<u8, ()>, text: &str) -> Box<u8> {
    ErasesFuture::erase(type_of(&supplied), Returns::TYPE, async move { text.len() })
}

fn main() {}
