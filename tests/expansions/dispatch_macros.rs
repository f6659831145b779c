//! The function-like macros of dispatch.

use crate::dispatch_single::describe;
use overload_runtime::{add_method, is_a, try_call};

is_a!(f64: std::fmt::Display);
is_a!(dyn Body: Round, |body| body.as_round());

fn extend() -> bool {
    add_method!(describe, |flag: &bool| flag.to_string());
    try_call!(describe(&true)).is_ok()
}
