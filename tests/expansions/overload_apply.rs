//! An overload that `apply` can choose at run time.

use overload_runtime::overload;

#[overload(dyn)]
fn double(number: i64) -> i64 {
    number * 2
}
