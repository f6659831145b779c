#![forbid(unsafe_code)]
use overload_runtime::{decorators::retry, wraps};

type Text<'a> = &'a mut String;

#[wraps(retry(2))]
fn leak<'a>(text: &'a mut String, kept: &mut Vec<Text<'a>>) -> Result<(), ()> {
    kept.push(text);
    Err(())
}

fn main() {}
