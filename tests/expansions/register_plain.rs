//! A method of an open dispatcher.

use crate::dispatch_single::describe;
use overload_runtime::register;

#[register(describe)]
fn describe_text(text: &str) -> String {
    text.into()
}
