//! Two decorators on a function.

use crate::decorator::plus;
use overload_runtime::{decorators::cache, wraps};

#[wraps(cache, plus(1))]
fn square(side: u32) -> u32 {
    side * side
}
