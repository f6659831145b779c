// The guard would keep the caller's text for ever.
#![forbid(unsafe_code)]
use overload_runtime::{register, singledispatch};
use std::any::Any;
use std::sync::OnceLock;

static FIRST: OnceLock<&'static str> = OnceLock::new();

#[singledispatch]
fn log(_value: &dyn Any, _label: &str) {}

#[register(log, when = FIRST.set(label).is_ok())]
fn log_first(_value: &u8, label: &'static str) {}

fn main() {}
