//! A decorator, which is written out for sync and for async functions.

use overload_runtime::{Call, decorator};

#[decorator]
pub fn plus<S, A>(call: Call<S, A, u32>, extra: u32) -> u32 {
    call.proceed() + extra
}
