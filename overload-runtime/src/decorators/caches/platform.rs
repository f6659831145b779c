//! What the tables need of threads and clocks. The tests put loom's threads in their place, and a
//! clock that they set.

pub use crate::decorators::sync::{Condvar, Mutex, MutexGuard};
pub use crate::decorators::timer::{sleep, wake_after};
pub use std::thread_local;
use std::time::Instant;

/// Declares a `static` that threads synchronise on.
macro_rules! shared {
    (static $name:ident: $ty:ty = $value:expr;) => {
        static $name: $ty = $value;
    };
}

pub(super) use shared;

/// How often a thread tries a busy lock before it sleeps.
pub const TRIES: u32 = 6;

#[cfg(test)]
thread_local!(pub static CLOCK: core::cell::Cell<Instant> = Instant::now().into());

#[inline]
pub fn now() -> Instant {
    #[cfg(test)]
    return CLOCK.get();
    #[cfg(not(test))]
    Instant::now()
}
