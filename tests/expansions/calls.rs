//! `call!` with and without a keyword, and `#[calls]`.

use crate::overload_defaults::total;
use overload_runtime::{call, calls};

fn explicit() -> u32 {
    call!(total(1, 2)) + call!(total(1, start = 2))
}

#[calls(total)]
fn listed() -> u32 {
    total(1, 2, 3)
}
