//! A default, and a variadic parameter.

use overload_runtime::overload;

#[overload]
pub fn total(#[variadic] values: &[u32], #[default(0)] start: u32) -> u32 {
    start + values.iter().sum::<u32>()
}
