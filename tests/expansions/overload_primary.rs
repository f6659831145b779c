//! A primary overload, which keeps its own signature for plain calls.

use overload_runtime::overload;

#[overload]
#[primary]
const fn half(value: u32) -> u32 {
    value / 2
}
